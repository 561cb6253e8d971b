metadata description = 'The function app, with its storage, events, identity and monitoring.'

targetScope = 'subscription'

@description('The azd environment. It names the resource group.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers the Flex Consumption plan.')
@minLength(1)
param location string

@description('The object id of whoever deploys, who may then drop files and read plans. Empty for nobody.')
param principalId string = ''

@description('The object id of a group or user who may also drop files and read plans. Empty for nobody.')
param plannersId string = ''

@description('The client id of the app registration through which planners sign in to the web app. Empty for no sign-in.')
param signInClientId string = ''

@description('When the nightly job starts: six-field NCRONTAB, in UTC.')
param nightlySchedule string = '0 0 2 * * *'

@description('For how many days the service keeps a finished run.')
@minValue(1)
@maxValue(36500)
param retentionDays int = 30

@description('For how many seconds a dropped family is searched, at each upload and each night.')
@minValue(1)
@maxValue(604800)
param dropTimeLimitSeconds int = 600

@description('For how many days a deleted blob or container can be restored.')
@minValue(1)
@maxValue(365)
param softDeleteDays int = 7

@description('The most instances that each group of functions scales out to.')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 40

@description('The memory of each instance in MB: 2048 comes with one core, and 4096 with two. The 512 that Flex also offers is too little.')
@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('Keeps one instance running for dropped files and one for orchestrations. They are billed while idle.')
param alwaysReady bool = false

var suffix = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }
var plannerIds = filter(union([principalId], [plannersId]), id => !empty(id))

resource group 'Microsoft.Resources/resourceGroups@2024-03-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: { name: 'stato${suffix}', location: location, tags: tags, softDeleteDays: softDeleteDays }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { name: 'appi-ato-${suffix}', workspaceName: 'log-ato-${suffix}', location: location, tags: tags }
}

module events 'modules/events.bicep' = {
  scope: group
  params: { name: 'evgt-ato-${suffix}', location: location, tags: tags, storageName: storage.outputs.name }
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: {
    name: 'id-ato-${suffix}'
    location: location
    tags: tags
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.name
  }
}

module planners 'modules/planner.bicep' = [
  for planner in plannerIds: {
    scope: group
    params: { principalId: planner, storageName: storage.outputs.name }
  }
]

module app 'modules/app.bicep' = {
  scope: group
  params: {
    name: 'func-ato-${suffix}'
    planName: 'asp-ato-${suffix}'
    location: location
    tags: tags
    identityName: identity.outputs.name
    storageName: storage.outputs.name
    deploymentContainer: storage.outputs.deploymentContainer
    insightsName: monitoring.outputs.name
    signInClientId: signInClientId
    plannerIds: plannerIds
    nightlySchedule: nightlySchedule
    retentionDays: retentionDays
    dropTimeLimitSeconds: dropTimeLimitSeconds
    maximumInstances: maximumInstances
    instanceMemoryMB: instanceMemoryMB
    alwaysReady: alwaysReady
  }
}

module familyEvents 'modules/subscription.bicep' = {
  scope: group
  params: { topicName: events.outputs.name, storageName: storage.outputs.name, queueName: events.outputs.queueName }
  // Event Grid refuses the subscription until the topic's role works. Coming last gives the role time.
  dependsOn: [app]
}

// azd keeps these in its environment, where the commands in docs/deploy.md read them.
output AZURE_RESOURCE_GROUP string = group.name
output AZURE_FUNCTION_APP string = app.outputs.name
output AZURE_STORAGE_ACCOUNT string = storage.outputs.name
output AZURE_EVENT_TOPIC string = events.outputs.name
output ATO_URL string = app.outputs.url
output ATO_IDENTITY_ID string = identity.outputs.principalId
