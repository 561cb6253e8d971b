metadata description = 'Sends each new blob in families/ to the app. Deploy it after the code, which makes the key that it needs.'

@description('The function app.')
param appName string

@description('The system topic of the storage account.')
param topicName string

// The webhook answers 202 whatever name it is given, so a wrong one here loses every event without an error.
var functionName = 'Host.Functions.FamilyEvent'

resource app 'Microsoft.Web/sites@2024-04-01' existing = {
  name: appName
}

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' existing = {
  name: topicName
}

resource families 'Microsoft.EventGrid/systemTopics/eventSubscriptions@2025-02-15' = {
  parent: topic
  name: 'families'
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    filter: {
      includedEventTypes: ['Microsoft.Storage.BlobCreated']
      subjectBeginsWith: '/blobServices/default/containers/families/blobs/'
    }
    destination: {
      endpointType: 'WebHook'
      properties: {
        // Resource Manager reads the key itself, so it is in no parameter, output or command line.
        endpointUrl: 'https://${app.properties.defaultHostName}/runtime/webhooks/blobs?functionName=${functionName}&code=${uriComponent(listKeys('${app.id}/host/default', app.apiVersion).systemKeys.blobs_extension)}'
        maxEventsPerBatch: 1
      }
    }
    retryPolicy: { maxDeliveryAttempts: 30, eventTimeToLiveInMinutes: 1440 }
  }
}
