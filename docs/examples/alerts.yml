groups:
  - name: shmscope
    rules:
      - alert: ShmIdsRunningOut
        expr: shmscope_shmmni_used / shmscope_shmmni_limit > 0.9
        for: 10m
        annotations:
          summary: "{{ $labels.instance }} uses {{ $value | humanizePercentage }} of its segment ids"
      - alert: SemaphoreSetsRunningOut
        expr: shmscope_semmni_used / shmscope_semmni_limit > 0.9
        for: 10m
        annotations:
          summary: "{{ $labels.instance }} uses {{ $value | humanizePercentage }} of its semaphore sets"
      - alert: SemaphoresRunningOut
        expr: shmscope_semmns_used / shmscope_semmns_limit > 0.9
        for: 10m
        annotations:
          summary: "{{ $labels.instance }} uses {{ $value | humanizePercentage }} of its semaphores"
      - alert: ShmOrphansGrowing
        expr: delta(shmscope_segments{state="orphan"}[1h]) > 10
        for: 1h
        annotations:
          summary: "{{ $labels.owner }} keeps leaking segments on {{ $labels.instance }}"
      - alert: DevShmNearlyFull
        expr: shmscope_dev_shm_used_bytes / (shmscope_dev_shm_size_bytes > 0) > 0.9
        for: 5m
        annotations:
          summary: "/dev/shm on {{ $labels.instance }} is {{ $value | humanizePercentage }} full; programs that map it will die of SIGBUS"
      - alert: ShmMetricsStale
        expr: time() - shmscope_last_run_timestamp_seconds > 900
        annotations:
          summary: "shmscope has not written its metrics on {{ $labels.instance }} for 15 minutes"
