# The REST API of "serai serve". api:ID calls the operation of that id in openapi.yaml.
# Spring Security checks the key and the role before a request gets here.

# Serai
- rest:
    get:
      - {id: health, path: "/health", to: "api:health"}
      - {id: metrics, path: "/metrics", to: "api:metrics"}
      - {id: openApi, path: "/api/v1/openapi.json", to: "api:openApi"}
      - {id: listSources, path: "/api/v1/sources", to: "api:listSources"}
      - {id: browseSource, path: "/api/v1/sources/{source}", to: "api:browseSource"}
      - {id: listTransfers, path: "/api/v1/transfers", to: "api:listTransfers"}
      - {id: getTransfer, path: "/api/v1/transfers/{uuid}", to: "api:getTransfer"}
      - {id: getActivity, path: "/api/v1/transfers/{uuid}/activity", to: "api:getActivity"}
      - {id: listFindings, path: "/api/v1/transfers/{uuid}/findings", to: "api:listFindings"}
      - {id: listFiles, path: "/api/v1/transfers/{uuid}/files", to: "api:listFiles"}
      - {id: getFile, path: "/api/v1/transfers/{uuid}/files/{file}", to: "api:getFile"}
      - {id: getFileContent, path: "/api/v1/transfers/{uuid}/files/{file}/content", to: "api:getFileContent"}
      - {id: getFilePreview, path: "/api/v1/transfers/{uuid}/files/{file}/preview", to: "api:getFilePreview"}
      - {id: download, path: "/api/v1/transfers/{uuid}/downloads/{what}", to: "api:download"}
      - {id: listHoldings, path: "/api/v1/holdings", to: "api:listHoldings"}
      - {id: listHeldFormats, path: "/api/v1/holdings/formats", to: "api:listHeldFormats"}
      - {id: getAip, path: "/api/v1/transfers/{uuid}/aip", to: "api:getAip"}
      - {id: getOutdated, path: "/api/v1/holdings/outdated", to: "api:getOutdated"}
      - {id: listReport, path: "/api/v1/holdings/report/{part}", to: "api:listReport"}
      - {id: downloadReport, path: "/api/v1/holdings/report/{part}/csv", to: "api:downloadReport"}
      - {id: listDeletions, path: "/api/v1/admin/deletions", to: "api:listDeletions"}
      - {id: listPolicyItems, path: "/api/v1/policy/{section}", to: "api:listPolicyItems"}
      - {id: getPolicyItem, path: "/api/v1/policy/{section}/item", to: "api:getPolicyItem"}
      - {id: listPolicyHistory, path: "/api/v1/policy-history", to: "api:listPolicyHistory"}
      - {id: listRightsChanges, path: "/api/v1/rights/changes", to: "api:listRightsChanges"}
      - {id: listStillPublic, path: "/api/v1/rights/still-public", to: "api:listStillPublic"}
      - {id: listConfigurations, path: "/api/v1/configurations", to: "api:listConfigurations"}
      - {id: getConfiguration, path: "/api/v1/configurations/{name}", to: "api:getConfiguration"}
      - {id: getArchivesSpace, path: "/api/v1/admin/archivesspace", to: "api:getArchivesSpace"}
      - {id: listDeliveries, path: "/api/v1/admin/deliveries", to: "api:listDeliveries"}
      - {id: listTools, path: "/api/v1/admin/tools", to: "api:listTools"}
      - {id: listUsers, path: "/api/v1/admin/users", to: "api:listUsers"}
    post:
      - {id: startTransfer, path: "/api/v1/transfers", to: "api:startTransfer"}
      - {id: uploadTransfer, path: "/api/v1/transfers/upload", to: "api:uploadTransfer"}
      - {id: decide, path: "/api/v1/transfers/{uuid}/decision", to: "api:decide"}
      - {id: retry, path: "/api/v1/transfers/{uuid}/retry", to: "api:retry"}
      - {id: cancel, path: "/api/v1/transfers/{uuid}/cancel", to: "api:cancel"}
      - {id: pushDelivery, path: "/api/v1/transfers/{uuid}/delivery", to: "api:pushDelivery"}
      - {id: approveOpening, path: "/api/v1/transfers/{uuid}/opening", to: "api:approveOpening"}
      - {id: addRights, path: "/api/v1/transfers/{uuid}/rights", to: "api:addRights"}
      - {id: addDescription, path: "/api/v1/transfers/{uuid}/descriptions", to: "api:addDescription"}
      - {id: audit, path: "/api/v1/transfers/{uuid}/audit", to: "api:audit"}
      - {id: repair, path: "/api/v1/transfers/{uuid}/repair", to: "api:repair"}
      # Its route needs another id than the route reingest of transfer.yaml.
      - {id: reingest, routeId: api-reingest, path: "/api/v1/transfers/{uuid}/reingest", to: "api:reingest"}
      - {id: redoOutdated, path: "/api/v1/holdings/outdated", to: "api:redoOutdated"}
      - {id: requestDeletion, path: "/api/v1/admin/deletions/{uuid}", to: "api:requestDeletion"}
      - {id: approveDeletion, path: "/api/v1/admin/deletions/{uuid}/approval", to: "api:approveDeletion"}
      - {id: tryCommand, path: "/api/v1/policy-trials", to: "api:tryCommand"}
      - {id: testArchivesSpace, path: "/api/v1/admin/archivesspace/test", to: "api:testArchivesSpace"}
      - {id: createUser, path: "/api/v1/admin/users", to: "api:createUser"}
      - {id: resetPassword, path: "/api/v1/admin/users/{name}/password", to: "api:resetPassword"}
      - {id: newKey, path: "/api/v1/admin/users/{name}/key", to: "api:newKey"}
    put:
      - {id: addMetadataFile, path: "/api/v1/transfers/{uuid}/metadata", to: "api:addMetadataFile"}
      - {id: savePolicyItem, path: "/api/v1/policy/{section}/item", to: "api:savePolicyItem"}
      - {id: saveConfiguration, path: "/api/v1/configurations/{name}", to: "api:saveConfiguration"}
      - {id: saveArchivesSpace, path: "/api/v1/admin/archivesspace", to: "api:saveArchivesSpace"}
      - {id: setUserRole, path: "/api/v1/admin/users/{name}", to: "api:setUserRole"}
    delete:
      - {id: removeMetadataFile, path: "/api/v1/transfers/{uuid}/metadata", to: "api:removeMetadataFile"}
      - {id: abandonReingest, path: "/api/v1/transfers/{uuid}/reingest", to: "api:abandonReingest"}
      - {id: withdrawDeletion, path: "/api/v1/admin/deletions/{uuid}", to: "api:withdrawDeletion"}
      - {id: deleteConfiguration, path: "/api/v1/configurations/{name}", to: "api:deleteConfiguration"}
      - {id: removeUser, path: "/api/v1/admin/users/{name}", to: "api:removeUser"}
      - {id: revokeKey, path: "/api/v1/admin/users/{name}/key", to: "api:revokeKey"}

# What Archivematica's automation scripts call
- rest:
    get:
      - {id: amUnapproved, path: "/api/transfer/unapproved", to: "api:amUnapproved"}
      - {id: amTransferStatus, path: "/api/transfer/status/{uuid}", to: "api:amTransferStatus"}
      - {id: amIngestStatus, path: "/api/ingest/status/{uuid}", to: "api:amIngestStatus"}
      - {id: amTransferCompleted, path: "/api/transfer/completed", to: "api:amTransferCompleted"}
      - {id: amIngestCompleted, path: "/api/ingest/completed", to: "api:amIngestCompleted"}
      - {id: amWaiting, path: "/api/ingest/waiting", to: "api:amWaiting"}
      - {id: amConfigurations, path: "/api/processing-configuration", to: "api:amConfigurations"}
      - {id: amConfiguration, path: "/api/processing-configuration/{name}", to: "api:amConfiguration"}
      - {id: amJobs, path: "/api/v2beta/jobs/{uuid}", to: "api:amJobs"}
      - {id: amTask, path: "/api/v2beta/task/{uuid}", to: "api:amTask"}
    post:
      - {id: amApproveReingest, path: "/api/ingest/reingest/approve", to: "api:amApproveReingest"}
      - {id: amCopyMetadata, path: "/api/ingest/copy_metadata_files", to: "api:amCopyMetadata"}
      - {id: amPackage, path: "/api/v2beta/package", to: "api:amPackage"}
      - {id: amStartTransfer, path: "/api/transfer/start_transfer", to: "api:amStartTransfer"}
      - {id: amApprove, path: "/api/transfer/approve", to: "api:amApprove"}
      - {id: amValidateRights, path: "/api/v2beta/validate/rights", to: "api:amValidateRights"}
    delete:
      - {id: amTransferHide, path: "/api/transfer/{uuid}/delete", to: "api:amTransferHide"}
      - {id: amIngestHide, path: "/api/ingest/{uuid}/delete", to: "api:amIngestHide"}
      - {id: amTransferHideAll, path: "/api/transfer/delete", to: "api:amTransferHideAll"}
      - {id: amIngestHideAll, path: "/api/ingest/delete", to: "api:amIngestHideAll"}
      - {id: amDeleteConfiguration, path: "/api/processing-configuration/{name}", to: "api:amDeleteConfiguration"}

# What they call of Archivematica's Storage Service
- rest:
    get:
      - {id: ssPipelines, path: "/api/v2/pipeline", to: "api:ssPipelines"}
      - {id: ssPipeline, path: "/api/v2/pipeline/{uuid}", to: "api:ssPipeline"}
      - {id: ssLocations, path: "/api/v2/location", to: "api:ssLocations"}
      - {id: ssLocation, path: "/api/v2/location/{uuid}", to: "api:ssLocation"}
      - {id: ssBrowse, path: "/api/v2/location/{uuid}/browse", to: "api:ssBrowse"}
      - {id: ssPackages, path: "/api/v2/file", to: "api:ssPackages"}
      - {id: ssPackage, path: "/api/v2/file/{uuid}", to: "api:ssPackage"}
      - {id: ssDownload, path: "/api/v2/file/{uuid}/download", to: "api:ssDownload"}
      - {id: ssExtractFile, path: "/api/v2/file/{uuid}/extract_file", to: "api:ssExtractFile"}
      - {id: ssPointerFile, path: "/api/v2/file/{uuid}/pointer_file", to: "api:ssPointerFile"}
      - {id: ssFixity, path: "/api/v2/file/{uuid}/check_fixity", to: "api:ssFixity"}
    post:
      - {id: ssDeleteAip, path: "/api/v2/file/{uuid}/delete_aip", to: "api:ssDeleteAip"}
      - {id: ssReingest, path: "/api/v2/file/{uuid}/reingest", to: "api:ssReingest"}
