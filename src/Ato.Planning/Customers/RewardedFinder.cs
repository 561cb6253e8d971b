namespace Ato.Planning.Customers;

/// <summary>
/// Solves the assortment problem where a product also earns a reward for being on sale, whether or not anyone buys it. One finder
/// serves one thread.
/// </summary>
internal abstract class RewardedFinder
{
    /// <summary>Fills in each probe's best offer. Where products tie, its rate may be too high, but it is never too low.</summary>
    public abstract void Solve(ReadOnlySpan<RewardedProbe> probes);

    /// <summary>Fills in an offer that is nearly the best, more quickly. No bound may rest on its rate.</summary>
    public abstract void Estimate(ReadOnlySpan<RewardedProbe> probes);
}

/// <summary>One instant's margins and rewards, and the best offer for them. Arrays go by position.</summary>
internal sealed class RewardedProbe(int products)
{
    public double[] Margins { get; } = new double[products + 1];

    /// <summary>What a product earns for each customer who arrives while it is on sale. None is negative.</summary>
    public double[] Rewards { get; } = new double[products + 1];

    public bool[] IsClosed { get; } = new bool[products + 1];

    // These three are the answer.
    public double Rate { get; set; }
    public double[] Shares { get; } = new double[products + 1];
    public bool[] IsOnSale { get; } = new bool[products + 1];
}
