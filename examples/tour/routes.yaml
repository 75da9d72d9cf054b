outage: x.status >= 500
slow: x.time > 1000
missing: x.status == 404
