"""Calls a service that it knows only by its WSDL, and prints what came back as JSON."""
import json
import sys

import zeep

service = zeep.Client(sys.argv[1]).service
first = service.process(text=sys.argv[2], language="en")
again = service.process(cas=first.cas)
service.collectionProcessComplete()
try:
    service.process()
except zeep.exceptions.Fault as fault:
    print(json.dumps({"metaData": service.getMetaData(), "first": first.cas, "again": again.cas, "fault": fault.message}))
