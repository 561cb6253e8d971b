namespace Ato.Files.Basics;

/// <summary>The sheets of the workbooks that ato writes. The reader knows them too, since a plan's workbook can be planned again.</summary>
internal static class SheetNames
{
    // These hold the family.
    public const string CustomerOrders = "Customer orders";
    public const string Promotions = "Promotions";
    public const string CapacityProfile = "Capacity profile";
    public const string Settings = "Settings";
    public const string Products = "Products";
    public const string Components = "Components";
    public const string Parts = "Parts";
    public const string Customers = "Customers";
    public const string Demand = "Demand";
    public const string OpenOrders = "Open orders";

    // These hold results.
    public const string Summary = "Summary";
    public const string Offer = "Offer";
    public const string Purchases = "Purchases";
    public const string Orders = "Orders";
    public const string Suppliers = "Suppliers";
    public const string Phases = "Phases";
    public const string Comparison = "Comparison";
    public const string Qualities = "Inferred qualities";
    public const string Limits = "Limits";
    public const string Gains = "Gains";
    public const string Without = "Without each product";
    public const string NearMisses = "Nearest left out";
    public const string Tornado = "Sensitivity";
    public const string Risk = "Risk";
    public const string Caution = "Caution";
    public const string OrderChanges = "More or less to buy";
    public const string SellOff = "Sell off";
    public const string PastRange = "Past range";
    public const string Switching = "Switching";
    public const string Warnings = "Warnings";
    public const string Alerts = "Alerts";
    public const string Schedule = "Schedule";

    /// <summary>The reader passes over these without a warning when a workbook comes back as a family.</summary>
    public static IReadOnlyList<string> Results { get; } =
    [
        Summary, Offer, Purchases, Orders, Suppliers, Phases, Comparison, Qualities, Limits, Gains, Without, NearMisses, Tornado,
        Risk, Caution, OrderChanges, SellOff, PastRange, Switching, Warnings, Alerts, Schedule,
    ];
}
