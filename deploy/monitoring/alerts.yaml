# docs/running/operations.md says what to do about each. Every replica reports the same backlog, hence `max` and not `sum`.
groups:
  - name: assent
    rules:
      - alert: AssentServiceDown
        expr: |
          absent(up{job="assent", service="gateway"} == 1)
          or absent(up{job="assent", service="consents-service"} == 1)
          or absent(up{job="assent", service="webhook-dispatcher"} == 1)
          or absent(up{job="assent", service="links-service"} == 1)
          or absent(up{job="assent", service="sync-service"} == 1)
          or absent(up{job="assent", service="dcs-codec-service"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: One of Assent's six services has no replica running.

      - alert: AssentRequestsFailing
        expr: |
          sum(rate(assent_http_request_duration_seconds_count{status=~"5.."}[5m]))
          / sum(rate(assent_http_request_duration_seconds_count[5m])) > 0.02
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $value | humanizePercentage }} of requests fail with a 5xx status.'

      - alert: AssentRequestsSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(assent_http_request_duration_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: One request in a hundred takes over {{ $value | humanizeDuration }}.

      - alert: AssentBackgroundWorkFailing
        expr: max by (loop) (assent_background_work_failing) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'The {{ $labels.loop }} keeps failing.'

      - alert: AssentWorkSetAside
        expr: max by (loop) (assent_work_set_aside) > 0
        for: 30s
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} items of the {{ $labels.loop }} kept failing, and are set aside.'

      - alert: AssentDatabaseDiskFull
        expr: max(assent_database_disk_full) > 0
        labels: { severity: critical }
        annotations:
          summary: PostgreSQL refuses writes, because its disk is full.

      - alert: AssentOutboxStuck
        expr: max(assent_outbox_oldest_pending_seconds) > 60
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A stored change has waited {{ $value | humanizeDuration }} to reach the stream.

      - alert: AssentChangesHeld
        expr: max(assent_outbox_held_changes) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} changes are held back, because the stream will not take one of them.'

      # The second half is for a replica that counted a rebuild before it was first scraped.
      - alert: AssentStreamRebuilt
        expr: |
          increase(assent_stream_rebuilds_total[15m]) > 0
          or (assent_stream_rebuilds_total > 0 unless assent_stream_rebuilds_total offset 15m)
        labels: { severity: warning }
        annotations:
          summary: NATS lost changes, and they were published again from the outbox.

      - alert: AssentIntakeBehind
        expr: min(assent_intake_lag_seconds) > 60
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The dispatchers are {{ $value | humanizeDuration }} behind the stream.

      # Not `increase`: a dispatcher counts these as it starts, before it is first scraped.
      - alert: AssentChangesMissed
        expr: max(assent_changes_missed_total) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $value }} changes expired before they became webhooks.'

      - alert: AssentDeliveryBacklog
        expr: max(assent_deliveries_pending) > 1000
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} deliveries are waiting.'

      - alert: AssentDeadLetters
        expr: max(assent_deliveries_dead) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} deliveries have used up their retries, and wait for a replay or a purge.'

      - alert: AssentWebhookGone
        expr: max(assent_webhooks_gone) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} webhooks are paused because their receiver answered 410.'

      - alert: AssentWebhookThrottled
        expr: max(assent_webhooks_waiting) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} webhooks keep waiting because their receiver answers 429.'

      - alert: AssentMailCredentialsRefused
        expr: max(assent_mail_server_failing{reason="credentials"}) > 0
        labels: { severity: critical }
        annotations:
          summary: 'The mail server refuses the credentials in ASSENT_SMTP_URL. Mail waits.'

      - alert: AssentMailServerDown
        expr: max(assent_mail_server_failing{reason="connection"}) > 0 and max(assent_mails_queued) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'The mail server cannot be reached. Mail waits.'

      - alert: AssentMailLost
        expr: sum(increase(assent_mails_total{status=~"failed|expired"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: 'Mails were refused by the mail server, or expired before it took them.'

      - alert: AssentConnectorKeyRefused
        expr: max(assent_connectors_troubled{reason="key_refused"}) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $value }} connectors are paused because their mail tool refuses the key. Refusals wait.'

      - alert: AssentConnectorNeedsAttention
        expr: max by (reason) (assent_connectors_troubled{reason!="key_refused"}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} connectors are {{ $labels.reason }}.'

      - alert: AssentConnectorBehind
        expr: max(assent_connector_lag_seconds) > 3600
        labels: { severity: warning }
        annotations:
          summary: 'A change has waited for a mail tool for over an hour.'

      - alert: AssentMessagesSetAside
        expr: max(assent_messages_set_aside) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} messages in the stream could not be read.'

      - alert: AssentLogStuck
        expr: max(assent_logs_stuck) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'The logs of {{ $value }} organizations cannot be extended.'
