# kubectl create configmap dineof-settings --from-file=settings.json=configs/daily-sst.json
# kubectl create secret generic dineof-buckets --from-env-file=aws.env
# kubectl apply --filename configs/daily-buckets-cronjob.yaml
# Push the image to your cluster's registry, and name it and your buckets below. The job needs no volume claim.
# aws.env sets AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_REGION, and for another maker's store AWS_ENDPOINT_URL.
# With a role for the pod, give its serviceAccountName instead.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: dineof-daily-buckets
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
      # The waits between tries double from ten seconds, so the last ones come after a killed run's lock has expired.
      backoffLimit: 4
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
              args: [daily, --config, /etc/dineof/settings.json, --input, "s3://my-feed/sst/", --output, "s3://my-products/sst"]
              envFrom:
                - secretRef: { name: dineof-buckets }
              resources:
                requests: { cpu: "2", memory: 4Gi }
                limits: { memory: 4Gi }
              securityContext:
                readOnlyRootFilesystem: true
                allowPrivilegeEscalation: false
                capabilities: { drop: [ALL] }
              volumeMounts:
                - { name: settings, mountPath: /etc/dineof, readOnly: true }
                - { name: unfinished, mountPath: /tmp } # files are finished here, and then uploaded
          volumes:
            - { name: settings, configMap: { name: dineof-settings } }
            - { name: unfinished, emptyDir: {} }
