#!/bin/sh
# Deploys subscription.bicep. azd runs this after each deployment of the code; subscribe.ps1 is its twin for Windows.
set -eu

fail() {
  echo "$1 Dropped files are not planned until the subscription exists. To try again: azd hooks run postdeploy" >&2
  exit 1
}

for name in AZURE_SUBSCRIPTION_ID AZURE_RESOURCE_GROUP AZURE_FUNCTION_APP AZURE_EVENT_TOPIC; do
  [ -n "$(printenv "$name")" ] || fail "$name is not set. Run azd provision first."
done

command -v az >/dev/null || fail "The Azure CLI (az) is not installed."
az account show --subscription "$AZURE_SUBSCRIPTION_ID" --output none || fail "Sign in with az login."

# A new app may take minutes to get its roles, start, make the key and answer Event Grid's handshake.
attempts=6
for attempt in $(seq "$attempts"); do
  if az deployment group create --name ato-subscription --output none \
    --subscription "$AZURE_SUBSCRIPTION_ID" --resource-group "$AZURE_RESOURCE_GROUP" \
    --template-file "$(dirname "$0")/../subscription.bicep" \
    --parameters "appName=$AZURE_FUNCTION_APP" "topicName=$AZURE_EVENT_TOPIC"; then
    echo "New blobs in families/ now go to $AZURE_FUNCTION_APP."
    exit 0
  fi
  if [ "$attempt" -lt "$attempts" ]; then
    echo "Attempt $attempt of $attempts failed. The next is in 60 s."
    sleep 60
  fi
done
fail "The Event Grid subscription could not be deployed."
