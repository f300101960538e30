storage: ./storage
web: { enable: false }
packages:
  '{meshwright,@meshwright/*}': { access: $all, publish: $all }
log: { type: stdout, format: pretty, level: warn }
