# Merge this into the configuration of a Prometheus in the cluster. The alerts rely on its `job` and `service` labels.
rule_files:
  - alerts.yaml

scrape_configs:
  - job_name: assent
    scrape_interval: 15s
    kubernetes_sd_configs:
      - role: pod
        namespaces: { names: [assent] }
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_container_port_name]
        regex: operations
        action: keep
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
        target_label: service
      - source_labels: [__meta_kubernetes_pod_name]
        target_label: pod
