name: ato
services:
  functions:
    project: src/Ato.Functions
    language: dotnet
    host: function
hooks:
  # The subscription needs a key that the app makes only once its code is running.
  postdeploy:
    posix:
      shell: sh
      run: infra/hooks/subscribe.sh
    windows:
      shell: pwsh
      run: infra/hooks/subscribe.ps1
