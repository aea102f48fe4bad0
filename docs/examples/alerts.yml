groups:
  - name: shmscope
    rules:
      - alert: ShmIdsRunningOut
        expr: shmscope_shmmni_used / shmscope_shmmni_limit > 0.9
        for: 10m
        annotations:
          summary: "{{ $labels.instance }} uses {{ $value | humanizePercentage }} of its segment ids"
      - alert: ShmOrphansGrowing
        expr: delta(shmscope_segments{state="orphan"}[1h]) > 10
        for: 1h
        annotations:
          summary: "{{ $labels.owner }} keeps leaking segments on {{ $labels.instance }}"
