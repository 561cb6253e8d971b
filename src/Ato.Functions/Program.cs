using Ato.Functions;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Hosting;

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.Services.AddWorkflows(StorageConnection.Open(builder.Configuration), builder.Configuration);
await builder.Build().RunAsync();
