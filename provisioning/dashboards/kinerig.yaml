# Written by kinerig grafana.
apiVersion: 1
providers:
  - name: kinerig
    type: file
    folder: kinerig
    allowUiUpdates: false
    options:
      path: "/etc/grafana/provisioning/dashboards/kinerig"
