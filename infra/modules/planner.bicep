metadata description = 'Lets a user, group or service principal drop files and read results.'

import { roles } from 'roles.bicep'

param principalId string
param storageName string

// By container, because the account also holds the app's code and its keys.
var grants = [
  { container: 'families', role: roles.storageBlobDataContributor }
  { container: 'feeds', role: roles.storageBlobDataContributor }
  { container: 'plans', role: roles.storageBlobDataReader }
  { container: 'runs', role: roles.storageBlobDataReader }
  { container: 'digests', role: roles.storageBlobDataReader }
]

resource containers 'Microsoft.Storage/storageAccounts/blobServices/containers@2024-01-01' existing = [
  for grant in grants: {
    name: '${storageName}/default/${grant.container}'
  }
]

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (grant, i) in grants: {
    scope: containers[i]
    name: guid(containers[i].id, principalId, grant.role)
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', grant.role)
      principalId: principalId
    }
  }
]
