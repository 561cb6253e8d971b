using Ato.Functions;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.Services.AddWorkflows(AzureConnections.Storage(builder.Configuration), builder.Configuration);
builder.Services.AddTelemetry(builder.Configuration).UseApplicationInsights(builder.Configuration).UseFunctionsWorkerDefaults();
builder.Services.AddSingleton<IFunctionMetadataTransformer, PollingSwitch>();
await builder.Build().RunAsync();
