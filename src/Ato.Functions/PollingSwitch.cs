using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;

namespace Ato.Functions;

/// <summary>
/// Hides the polling blob trigger where it is switched off. On Flex Consumption the host reports that trigger as an
/// error before it looks at the setting.
/// </summary>
internal sealed class PollingSwitch(IConfiguration configuration) : IFunctionMetadataTransformer
{
    private const string Function = nameof(TriggerFunctions.FamilyPolled);

    public string Name => nameof(PollingSwitch);

    public void Transform(IList<IFunctionMetadata> original)
    {
        if (bool.TryParse(configuration[$"AzureWebJobs_{Function}_Disabled"], out bool disabled) && disabled)
        {
            original.Remove(original.Single(function => function.Name == Function));
        }
    }
}
