# Written by kinerig grafana, for InfluxDB 1.
apiVersion: 1
datasources:
  - name: kinerig
    uid: kinerig
    type: influxdb
    access: proxy
    url: "http://lab-server:8086"
    jsonData:
      dbName: "kinerig"
      httpMode: GET
      # Grafana's own floor of 10 s would hide the motion.
      timeInterval: 1ms
    user: "grafana"
    secureJsonData:
      password: $KINERIG_GRAFANA_PASSWORD
