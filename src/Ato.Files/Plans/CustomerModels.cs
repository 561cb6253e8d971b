namespace Ato.Files.Plans;

/// <summary>Tells which terms a plan's outputs may use: quality for the paper's customers, and segments for logit.</summary>
internal static class CustomerModels
{
    public static bool IsLogit(this Plan plan) => plan.CustomerModel == "logit";

    public static bool HasSegments(this Plan plan) => plan.IsLogit() && plan.Products.Any(product => product.Segment is not null);
}
