version: 1
screens:
  hall:
    panel: six.yaml
    every: 1h
    quiet: "23:00-07:00"
    options: {fit: cover}
    trmnl: "02:00:00:00:00:01"
