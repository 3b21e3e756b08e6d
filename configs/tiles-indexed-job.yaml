# A fill in tiles on Kubernetes. Every pod mounts the same two volumes, so both claims must allow many nodes at once.
# With s3:// addresses in place of /data, and credentials as in daily-buckets-cronjob.yaml, the pods need no volumes.
# Apply one step at a time, and wait for each Job to complete before the next:
#   kubectl apply -f tiles-indexed-job.yaml -l step=plan
#   kubectl logs job/dineof-plan    # ends with the number of tiles: put it in `completions` below
#   kubectl apply -f tiles-indexed-job.yaml -l step=run
#   kubectl apply -f tiles-indexed-job.yaml -l step=merge
apiVersion: batch/v1
kind: Job
metadata:
  name: dineof-plan
  labels: { step: plan }
spec:
  backoffLimit: 0
  template:
    spec:
      restartPolicy: Never
      securityContext: { runAsNonRoot: true, fsGroup: 1654 }
      containers:
        - name: dineof
          image: dineof:2.0.0 # built from the Dockerfile, and pushed to your registry
          args: [tiles, plan, /data/scenes, --output, /data/products/job, --tile-size, "512"]
          resources:
            limits: { cpu: "1", memory: 2Gi }
          volumeMounts:
            - { name: scenes, mountPath: /data/scenes, readOnly: true }
            - { name: products, mountPath: /data/products }
      volumes:
        - { name: scenes, persistentVolumeClaim: { claimName: dineof-scenes, readOnly: true } }
        - { name: products, persistentVolumeClaim: { claimName: dineof-products } }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: dineof-run
  labels: { step: run }
spec:
  completionMode: Indexed
  completions: 1 # the number that the plan printed
  parallelism: 8
  backoffLimitPerIndex: 4 # a killed tile is safe to run again, and a finished one is not redone
  template:
    spec:
      restartPolicy: Never
      securityContext: { runAsNonRoot: true, fsGroup: 1654 }
      containers:
        - name: dineof
          image: dineof:2.0.0
          args: [tiles, run, /data/products/job, --index, "$(JOB_COMPLETION_INDEX)"]
          resources:
            limits: { cpu: "4", memory: 8Gi } # 4/3 of what the plan logs for this many cores, and 400Mi more
          volumeMounts:
            - { name: scenes, mountPath: /data/scenes, readOnly: true }
            - { name: products, mountPath: /data/products }
      volumes:
        - { name: scenes, persistentVolumeClaim: { claimName: dineof-scenes, readOnly: true } }
        - { name: products, persistentVolumeClaim: { claimName: dineof-products } }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: dineof-merge
  labels: { step: merge }
spec:
  backoffLimit: 0 # it fails, and names them, while any tile is unfinished
  template:
    spec:
      restartPolicy: Never
      securityContext: { runAsNonRoot: true, fsGroup: 1654 }
      containers:
        - name: dineof
          image: dineof:2.0.0
          args: [tiles, merge, /data/products/job]
          resources:
            limits: { cpu: "4", memory: 8Gi }
          volumeMounts:
            - { name: scenes, mountPath: /data/scenes, readOnly: true }
            - { name: products, mountPath: /data/products }
      volumes:
        - { name: scenes, persistentVolumeClaim: { claimName: dineof-scenes, readOnly: true } }
        - { name: products, persistentVolumeClaim: { claimName: dineof-products } }
