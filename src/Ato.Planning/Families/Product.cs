using Ato.Planning.Families;

namespace Ato.Planning;

/// <summary>A candidate product: the paper's quality V, price S and components.</summary>
public sealed class Product
{
    internal Product(ProductDraft draft, double quality, IReadOnlyList<Part> parts, SeasonClock clock, double? seasonLength)
    {
        Id = draft.Id!;
        Quality = quality;
        Price = draft.Price!.Value;
        PastPrice = draft.PastPrice ?? Price;
        PastShare = draft.Share;
        Segment = LogitCustomers.SegmentOf(draft) is { Length: > 0 } segment ? segment : null;
        Parts = parts;
        FixedCost = draft.FixedCost ?? 0;
        MaxDuration = Math.Min(clock.Remaining(draft.MaxDuration) ?? double.PositiveInfinity, seasonLength ?? double.PositiveInfinity);
        MinDuration = Math.Min(clock.Remaining(draft.MinDuration) ?? 0, MaxDuration);
        AvailableFrom = draft.AvailableFrom is { } launch ? Math.Max(0, clock.TimeOf(launch)) : 0;
        Work = draft.Work ?? 1;
        AssemblyCost = draft.AssemblyCost ?? 0;
        UnitCost = parts.Sum(part => part.Count * part.Component.Cost);
        Holding = parts.Sum(part => part.Count * part.Component.Holding);
    }

    public string Id { get; }

    /// <summary>This is 0 for logit customers, who go by shares.</summary>
    public double Quality { get; }

    public double Price { get; }

    /// <summary>The fraction of potential customers who bought it last season. It is null in a family that gives qualities.</summary>
    public double? PastShare { get; }

    /// <summary>The price at which it won that share.</summary>
    public double PastPrice { get; }

    /// <summary>The group of products that logit customers see as alike. Those with none form one group.</summary>
    public string? Segment { get; }

    /// <summary>The whole bill of materials, with the common and special components.</summary>
    public IReadOnlyList<Part> Parts { get; }

    public double FixedCost { get; }
    public double MinDuration { get; }

    /// <summary>When it is launched, counted from time 0. It is 0 for a product that is already on the market.</summary>
    public double AvailableFrom { get; }

    /// <summary>The earlier of the product's own limit and the season's end; infinite when there is neither.</summary>
    public double MaxDuration { get; }

    /// <summary>What one unit takes of the family's capacity.</summary>
    public double Work { get; }

    /// <summary>What assembling one unit costs. It is paid for each unit sold, and is outside the budget.</summary>
    public double AssemblyCost { get; }

    /// <summary>What the parts of one unit cost.</summary>
    public double UnitCost { get; }

    /// <summary>h: the cost of holding one unit's components for one time unit.</summary>
    public double Holding { get; }

    /// <summary>r: a unit whose parts arrived at time 0 earns r − h·t when it is sold at time t.</summary>
    public double Margin => Price - UnitCost - AssemblyCost;

    /// <summary>The most that one more sale can earn, which passes the margin when stock would be left over.</summary>
    internal double BestMargin => Price - AssemblyCost - Parts.Sum(part => part.Count * part.Component.LeastMarginalCost);
}

/// <summary>One line of a product's bill of materials.</summary>
public sealed record Part(Component Component, double Count);
