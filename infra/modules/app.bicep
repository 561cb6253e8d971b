metadata description = 'The Flex Consumption plan, the function app and its settings.'

param name string
param planName string
param location string
param tags { *: string }
param identityName string
param storageName string
param deploymentContainer string
param insightsName string
param signInClientId string
param plannerIds string[]
param nightlySchedule string
param retentionDays int
param dropTimeLimitSeconds int
param maximumInstances int
param instanceMemoryMB int
param alwaysReady bool

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' existing = {
  name: identityName
}

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' existing = {
  name: storageName
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: planName
  location: location
  tags: tags
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-04-01' = {
  name: name
  location: location
  // azd finds the app by the name of its service in azure.yaml.
  tags: { ...tags, 'azd-service-name': 'functions' }
  kind: 'functionapp,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    siteConfig: { minTlsVersion: '1.2' }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: {
        // The cap on concurrent activities in host.json suits one core or two.
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstances
        alwaysReady: alwaysReady
          ? [{ name: 'function:FamilyQueued', instanceCount: 1 }, { name: 'durable', instanceCount: 1 }]
          : []
      }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${account.properties.primaryEndpoints.blob}${deploymentContainer}'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
    }
  }

  resource settings 'config' = {
    name: 'appsettings'
    properties: {
      AzureWebJobsStorage__blobServiceUri: account.properties.primaryEndpoints.blob
      AzureWebJobsStorage__queueServiceUri: account.properties.primaryEndpoints.queue
      AzureWebJobsStorage__tableServiceUri: account.properties.primaryEndpoints.table
      AzureWebJobsStorage__credential: 'managedidentity'
      AzureWebJobsStorage__clientId: identity.properties.clientId
      APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
      APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${identity.properties.clientId};Authorization=AAD'
      // Flex has no polling blob trigger. The host reads this name with dots or underscores, and only underscores are
      // sure to reach a Linux process unchanged.
      AzureWebJobs_FamilyPolled_Disabled: 'true'
      NightlySchedule: nightlySchedule
      Ato__RetentionDays: string(retentionDays)
      Ato__DropTimeLimitSeconds: string(dropTimeLimitSeconds)
      Ato__MemoryMegabytes: string(instanceMemoryMB)
      Ato__Planners: join(plannerIds, ',')
      // The sign-in proves itself to Entra ID with this identity, in place of a secret.
      OVERRIDE_USE_MI_FIC_ASSERTION_CLIENTID: identity.properties.clientId
    }
  }

  // This is deployed even with no sign-in, so that clearing the client id switches it off.
  resource signIn 'config' = {
    name: 'authsettingsV2'
    properties: empty(signInClientId)
      ? { platform: { enabled: false } }
      : {
          platform: { enabled: true }
          // Programs come with a function key and no sign-in. The app itself admits only planners to what needs no key.
          globalValidation: { requireAuthentication: false, unauthenticatedClientAction: 'AllowAnonymous' }
          httpSettings: { requireHttps: true }
          login: { tokenStore: { enabled: false } }
          identityProviders: {
            azureActiveDirectory: {
              enabled: true
              registration: {
                clientId: signInClientId
                clientSecretSettingName: 'OVERRIDE_USE_MI_FIC_ASSERTION_CLIENTID'
                openIdIssuer: '${environment().authentication.loginEndpoint}${tenant().tenantId}/v2.0'
              }
            }
          }
        }
    dependsOn: [settings]
  }
}

output name string = app.name
output url string = 'https://${app.properties.defaultHostName}'
