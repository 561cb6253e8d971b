namespace Ato.Planning;

/// <summary>The largest inputs that ato takes.</summary>
public static class Limits
{
    public const int Products = 5_000;
    public const int Components = 20_000;

    /// <summary>
    /// Components in use with stock, a minimum order or a maximum purchase. A family with more is planned week by week, with a true
    /// bound but seldom a proof.
    /// </summary>
    public const int LimitedComponents = 1_000;

    /// <summary>The periods into which a calendar's dates may cut the season: ten years of weeks.</summary>
    public const int Periods = 520;

    /// <summary>How deep sub-assemblies may lie within each other.</summary>
    public const int BillLevels = 20;

    /// <summary>Lines in all products' bills of materials, once sub-assemblies are replaced by the components that they buy.</summary>
    public const int BillLines = 5_000_000;

    /// <summary>Lines on all levels of all products' bills of materials. A sub-assembly counts once for each product that has it.</summary>
    public const int NestedBillLines = 200_000_000;

    /// <summary>A holding rate above 1,000% a year can only be a percentage that was meant as a fraction.</summary>
    public const double HoldingRate = 10;

    public const int CustomerOrders = 20_000;
    public const int Promotions = 5_000;
    public const int Scenarios = 10_000;
    public const int Chunks = 256;
    public const int FileBytes = 20 * 1024 * 1024;
    public const int UnpackedWorkbookBytes = 200 * 1024 * 1024;

    /// <summary>Characters in an id, a name or a currency.</summary>
    public const int TextLength = 200;

    /// <summary>Products whose sell-out orders <c>paper</c> and <c>exhaustive</c> will enumerate.</summary>
    public const int EnumeratedProducts = 12;

    /// <summary>With every number 0 or between these two, no profit can overflow.</summary>
    public const double SmallestNumber = 1e-15, LargestNumber = 1e15;

    /// <summary>At this demandCv, half of all seasons already have under a fifth of the forecast demand.</summary>
    public const double DemandCv = 2;
}
