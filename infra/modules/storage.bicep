metadata description = 'One account for the service\'s blobs, the Functions host and the task hub. Only Entra identities can open it.'

param name string
param location string
param tags { *: string }
param softDeleteDays int

var deploymentContainer = 'deployment'
var containerNames = ['families', 'plans', 'runs', 'feeds', 'digests', 'state', deploymentContainer]

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: name
  location: location
  tags: tags
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowBlobPublicAccess: false
    allowCrossTenantReplication: false
    allowSharedKeyAccess: false
    defaultToOAuthAuthentication: true
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobs 'blobServices' = {
    name: 'default'
    properties: {
      deleteRetentionPolicy: { enabled: true, days: softDeleteDays }
      containerDeleteRetentionPolicy: { enabled: true, days: softDeleteDays }
    }

    resource containers 'containers' = [
      for containerName in containerNames: {
        name: containerName
        properties: { publicAccess: 'None' }
      }
    ]
  }
}

output name string = account.name
output deploymentContainer string = deploymentContainer
