# Deploys subscription.bicep. azd runs this after each deployment of the code; subscribe.sh is its twin for POSIX.

function Fail($reason) {
  [Console]::Error.WriteLine("$reason Dropped files are not planned until the subscription exists. To try again: azd hooks run postdeploy")
  exit 1
}

foreach ($name in 'AZURE_SUBSCRIPTION_ID', 'AZURE_RESOURCE_GROUP', 'AZURE_FUNCTION_APP', 'AZURE_EVENT_TOPIC') {
  if (-not [Environment]::GetEnvironmentVariable($name)) { Fail "$name is not set. Run azd provision first." }
}

if (-not (Get-Command az -ErrorAction SilentlyContinue)) { Fail 'The Azure CLI (az) is not installed.' }
az account show --subscription $env:AZURE_SUBSCRIPTION_ID --output none
if ($LASTEXITCODE -ne 0) { Fail 'Sign in with az login.' }

# A new app may take minutes to get its roles, start, make the key and answer Event Grid's handshake.
$attempts = 6
foreach ($attempt in 1..$attempts) {
  az deployment group create --name ato-subscription --output none `
    --subscription $env:AZURE_SUBSCRIPTION_ID --resource-group $env:AZURE_RESOURCE_GROUP `
    --template-file (Join-Path $PSScriptRoot '../subscription.bicep') `
    --parameters "appName=$env:AZURE_FUNCTION_APP" "topicName=$env:AZURE_EVENT_TOPIC"
  if ($LASTEXITCODE -eq 0) {
    Write-Output "New blobs in families/ now go to $env:AZURE_FUNCTION_APP."
    exit 0
  }
  if ($attempt -lt $attempts) {
    Write-Output "Attempt $attempt of $attempts failed. The next is in 60 s."
    Start-Sleep -Seconds 60
  }
}
Fail 'The Event Grid subscription could not be deployed.'
