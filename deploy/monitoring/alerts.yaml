# Each description says what to do. Every replica reports the same backlog, hence `max` and not `sum`.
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
          description: >-
            Read its standard error: it names the wrong setting, the missing migration or the server that it cannot
            reach.

      - alert: AssentRequestsFailing
        expr: |
          sum(rate(assent_http_request_duration_seconds_count{status=~"5.."}[5m]))
          / sum(rate(assent_http_request_duration_seconds_count[5m])) > 0.02
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $value | humanizePercentage }} of requests fail with a 5xx status.'
          description: >-
            For 503, ask each service's `/health/ready` what is failing. For 500, search the logs for `A request
            failed`.

      - alert: AssentRequestsSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(assent_http_request_duration_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: One request in a hundred takes over {{ $value | humanizeDuration }}.
          description: >-
            Find the slow `subject` in the bus metric. Add replicas if the service is busy, and otherwise look at
            PostgreSQL.

      - alert: AssentBackgroundWorkFailing
        expr: max by (loop) (assent_background_work_failing) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'The {{ $labels.loop }} keeps failing.'
          description: >-
            Choices are safe, but webhooks may wait. The log line `Background work failed` has the cause.

      - alert: AssentWorkSetAside
        expr: max by (loop) (assent_work_set_aside) > 0
        for: 30s
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} items of the {{ $labels.loop }} kept failing, and are set aside.'
          description: >-
            See "Work that is set aside" in docs/running/operations.md.

      - alert: AssentDatabaseDiskFull
        expr: max(assent_database_disk_full) > 0
        labels: { severity: critical }
        annotations:
          summary: PostgreSQL refuses writes, because its disk is full.
          description: >-
            Enlarge its disk. Writes get a 503 meanwhile, nothing that was acknowledged is lost, and the services stay
            ready for reads. If the write-ahead log's disk is full, PostgreSQL stops, and `AssentRequestsFailing`
            fires instead.

      - alert: AssentOutboxStuck
        expr: max(assent_outbox_oldest_pending_seconds) > 60
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A stored change has waited {{ $value | humanizeDuration }} to reach the stream.
          description: >-
            Webhooks go on, but the stream's other readers wait, the outbox grows, and a restore could not recover
            these changes. Check JetStream's space (docs/running/hosting.md) and quorum; the log has `Background work
            failed`.

      - alert: AssentChangesHeld
        expr: max(assent_outbox_held_changes) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} changes are held back, because the stream will not take one of them.'
          description: >-
            See "Held changes" in docs/running/operations.md.

      # The second half is for a replica that counted a rebuild before it was first scraped.
      - alert: AssentStreamRebuilt
        expr: |
          increase(assent_stream_rebuilds_total[15m]) > 0
          or (assent_stream_rebuilds_total > 0 unless assent_stream_rebuilds_total offset 15m)
        labels: { severity: warning }
        annotations:
          summary: NATS lost changes, and they were published again from the outbox.
          description: >-
            Assent has mended it, and other subscribers see repeats. Find out why NATS lost data.

      - alert: AssentIntakeBehind
        expr: min(assent_intake_lag_seconds) > 60
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The dispatchers are {{ $value | humanizeDuration }} behind the stream.
          description: >-
            It passes after a rebuild or an import. If not, look at PostgreSQL's write load.

      # Not `increase`: a dispatcher counts these as it starts, before it is first scraped.
      - alert: AssentChangesMissed
        expr: max(assent_changes_missed_total) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $value }} changes expired before they became webhooks.'
          description: >-
            Those webhooks will not come. Have receivers read `/v1/consents/users` again. A restart of the dispatchers
            clears the alert.

      - alert: AssentDeliveryBacklog
        expr: max(assent_deliveries_pending) > 1000
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} deliveries are waiting.'
          description: >-
            Find the `webhook_id` in the log. Mend its receiver, or raise `ASSENT_WEBHOOK_CONCURRENCY` if it is only
            slow.

      - alert: AssentDeadLetters
        expr: max(assent_deliveries_dead) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} deliveries have used up their retries, and wait for a replay or a purge.'
          description: >-
            See `GET /v1/webhooks/{id}/deliveries?status=dead`, and mend the receiver. Without `recover`, then `POST
            /v1/webhooks/{id}/replay`.

      - alert: AssentWebhookGone
        expr: max(assent_webhooks_gone) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} webhooks are paused because their receiver answered 410.'
          description: >-
            Find the webhook with a `paused_reason`. Mend its URL and set `paused` to `false`, or delete it.

      - alert: AssentWebhookThrottled
        expr: max(assent_webhooks_waiting) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} webhooks keep waiting because their receiver answers 429.'
          description: >-
            Find the `webhook_id` in the log. Raise the receiver's limit, or lower `ASSENT_WEBHOOK_CONCURRENCY`.

      - alert: AssentMailCredentialsRefused
        expr: max(assent_mail_server_failing{reason="credentials"}) > 0
        labels: { severity: critical }
        annotations:
          summary: 'The mail server refuses the credentials in ASSENT_SMTP_URL. Mail waits.'
          description: >-
            Correct `ASSENT_SMTP_URL`. Mail waits until its link expires.

      - alert: AssentMailServerDown
        expr: max(assent_mail_server_failing{reason="connection"}) > 0 and max(assent_mails_queued) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'The mail server cannot be reached. Mail waits.'
          description: >-
            Read a waiting mail's attempts in the console. Check the address, the certificate and the network policy.

      - alert: AssentMailLost
        expr: sum(increase(assent_mails_total{status=~"failed|expired"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: 'Mails were refused by the mail server, or expired before it took them.'
          description: >-
            Read its attempts. Often the mail server does not allow the sender.

      - alert: AssentConnectorKeyRefused
        expr: max(assent_connectors_troubled{reason="key_refused"}) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $value }} connectors are paused because their mail tool refuses the key. Refusals wait.'
          description: >-
            Give the connector a new key. Nothing is lost meanwhile.

      - alert: AssentConnectorNeedsAttention
        expr: max by (reason) (assent_connectors_troubled{reason!="key_refused"}) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} connectors are {{ $labels.reason }}.'
          description: >-
            Open its page in the console.

      - alert: AssentConnectorBehind
        expr: max(assent_connector_lag_seconds) > 3600
        labels: { severity: warning }
        annotations:
          summary: 'A change has waited for a mail tool for over an hour.'
          description: >-
            Read the connector's log. A first sync of a long list also does this.

      - alert: AssentMessagesSetAside
        expr: max(assent_messages_set_aside) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $value }} messages in the stream could not be read.'
          description: >-
            In a dispatcher's container, `assent set-aside` prints the messages, and `--clear` deletes them.

      - alert: AssentLogStuck
        expr: max(assent_logs_stuck) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'The logs of {{ $value }} organizations cannot be extended.'
          description: >-
            Someone changed it in SQL. Run `assent log check`. Writes go on meanwhile.
