namespace Ato.Planning;

/// <summary>The customers of one product: those between two types, given by the mass above each.</summary>
internal readonly record struct Segment(int Position, double MassFrom, double MassTo)
{
    public double Share => MassFrom - MassTo;
}

/// <summary>Who buys what from one set of products in stock: the paper's m and, between two sets, its ρ.</summary>
internal sealed class MarketShares(IReadOnlyList<Segment> segments)
{
    /// <summary>A share below this comes from rounding, as when three decimal prices lie on one line.</summary>
    public const double Negligible = 1e-13;

    /// <summary>Every product on the hull, in order of quality.</summary>
    public IReadOnlyList<Segment> Segments { get; } = segments;

    /// <summary>The segments that hold customers.</summary>
    public IEnumerable<Segment> Selling => Segments.Where(segment => segment.Share > Negligible);

    /// <summary>The shares with these positions in stock. Of twins, the first one given sells.</summary>
    public static MarketShares Of(Lineup lineup, IEnumerable<int> inStock)
    {
        var hull = new Hull(lineup);
        foreach (int position in inStock.Reverse())
        {
            hull.Add(position);
        }

        return hull.Shares();
    }

    /// <summary>The paper's ρ: the fractions of a segment's customers who buy each product here.</summary>
    public IEnumerable<(int Position, double Fraction)> Substitutes(Segment gone) => Segments
        .Select(s => (s.Position, Fraction: (Math.Min(s.MassFrom, gone.MassFrom) - Math.Max(s.MassTo, gone.MassTo)) / gone.Share))
        .Where(s => s.Fraction > 1e-9);
}
