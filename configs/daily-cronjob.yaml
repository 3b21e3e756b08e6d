# kubectl create configmap dineof-settings --from-file=settings.json=configs/daily-sst.json
# kubectl apply --filename configs/daily-cronjob.yaml
# Push the image to your cluster's registry and name it below. The two volume claims must exist.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: dineof-daily
spec:
  schedule: "0 6 * * *"
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  # A run that cannot start in time is dropped, and the next one publishes the days that were missed.
  startingDeadlineSeconds: 43200
  jobTemplate:
    spec:
      # A run that hangs is stopped after four hours, as it would keep all later ones from starting.
      activeDeadlineSeconds: 14400
      backoffLimit: 2
      # Exit code 2 says that the input or the settings are wrong, which trying again at once does not mend.
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: { operator: In, values: [2] }
      template:
        spec:
          restartPolicy: Never
          enableServiceLinks: false
          automountServiceAccountToken: false
          securityContext: { runAsNonRoot: true, fsGroup: 1654, fsGroupChangePolicy: OnRootMismatch }
          containers:
            - name: dineof
              image: dineof:2.0.0
              args: [daily, --config, /etc/dineof/settings.json]
              resources:
                requests: { cpu: "2", memory: 4Gi }
                limits: { memory: 4Gi }
              securityContext:
                readOnlyRootFilesystem: true
                allowPrivilegeEscalation: false
                capabilities: { drop: [ALL] }
              volumeMounts:
                - { name: settings, mountPath: /etc/dineof, readOnly: true }
                - { name: scenes, mountPath: /data/scenes, readOnly: true }
                - { name: products, mountPath: /data/products }
                - { name: unpacked, mountPath: /tmp } # for gzipped scenes
          volumes:
            - { name: settings, configMap: { name: dineof-settings } }
            - { name: scenes, persistentVolumeClaim: { claimName: dineof-scenes, readOnly: true } }
            - { name: products, persistentVolumeClaim: { claimName: dineof-products } }
            - { name: unpacked, emptyDir: {} }
