using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>
/// Finds the best offer at an instant. Mostly one pass of <see cref="RankedOffers"/> does that. Where that pass takes a product by a
/// fraction, or products pay fixed costs, the problem is NP-hard, and this branches on single products.
/// </summary>
/// <remarks>
/// If the branching is cut short, the offer's rate is raised to the highest bound that is left, so a bound built on it stays true.
/// </remarks>
internal sealed class LogitOfferFinder(Nests nests, Func<bool> isOutOfTime) : OfferFinder
{
    /// <summary>A bound must pass the best offer by this part of its size, or the difference is rounding.</summary>
    private const double Rounding = 1e-13;

    // One instant may take this many nodes divided by its free products, and at least the second number.
    private const int MostWork = 10_000;
    private const int LeastNodes = 3;

    private readonly RankedOffers kernel = new(nests);
    private readonly LogitEntryBounds bounds = new(nests);
    private readonly NestSums trial = new(nests);
    private readonly EntryRange[] ranges = new EntryRange[nests.ProductCount];
    private readonly double[] netMargins = new double[nests.ProductCount];

    // The free products that the path to the node in hand has put in, and those of the best offer so far.
    private readonly List<int> chosen = [];
    private readonly List<int> bestChosen = [];

    private Probe probe;
    private Rate bestRate;
    private double unsearchedBound;
    private int nodesLeft;

    private double BestValue => bestRate.At(probe.Time);

    public override bool Solve(ReadOnlySpan<Probe> probes, Span<Offer> offers)
    {
        for (int k = 0; k < probes.Length; k++)
        {
            if (isOutOfTime())
            {
                return false;
            }

            offers[k] = Solve(probes[k]);
        }

        return true;
    }

    private Offer Solve(Probe own)
    {
        probe = own;
        var availability = (LogitAvailability)own.Availability;
        bounds.Begin(own.Margins);
        bounds.Forced.Fill(availability.Forced, own.Margins);
        chosen.Clear();
        bestChosen.Clear();
        var paid = FixedCostOf(availability.Forced);
        bestRate = bounds.Forced.ProfitRate() - paid;
        unsearchedBound = double.NegativeInfinity;
        nodesLeft = Math.Max(LeastNodes, MostWork / Math.Max(1, availability.Free.Length));
        Search(availability.Free, paid);
        var doubt = new Rate(Math.Max(0, unsearchedBound - BestValue), 0);
        return new Offer(WithBestChosen(availability.Forced), bestRate + doubt);
    }

    /// <summary>Searches the offers that have the forced and chosen products, and some of the free ones.</summary>
    /// <param name="paid">The fixed costs of the forced and chosen products.</param>
    private void Search(int[] free, Rate paid)
    {
        bool paysFixedCosts = probe.Margins.AmortisedFixedCosts is not null;
        if (paysFixedCosts)
        {
            free = Settle(free, ref paid);
        }

        // A fixed cost is spread over the largest share that its product can win, so no offer pays less than this bound charges.
        for (int k = 0; k < free.Length; k++)
        {
            double costPerSale = paysFixedCosts ? FixedCostOf([free[k]]).At(probe.Time) / ranges[k].MostShare : 0;
            netMargins[k] = probe.Margins.Of(free[k]).At(probe.Time) - costPerSale;
        }

        double bound = kernel.Solve(bounds.Forced, probe.Time, free, netMargins) - paid.At(probe.Time);
        int doubtful = TryKernelsOffer(paid);
        if (doubtful == 0 || bound <= BestValue + (Rounding * Math.Abs(bound)))
        {
            return;
        }

        if (--nodesLeft <= 0)
        {
            unsearchedBound = Math.Max(unsearchedBound, bound);
            return;
        }

        Branch(doubtful, Array.FindAll(free, position => position != doubtful), paid);
    }

    private void Branch(int position, int[] rest, Rate paid)
    {
        var forcedBefore = new NestSums(nests);
        forcedBefore.CopyFrom(bounds.Forced);
        int chosenBefore = chosen.Count;
        Choose(position);
        Search(rest, paid + FixedCostOf([position]));
        bounds.Forced.CopyFrom(forcedBefore);
        chosen.RemoveRange(chosenBefore, chosen.Count - chosenBefore);
        Search(rest, paid);
    }

    private void Choose(int position)
    {
        bounds.Force(position);
        chosen.Add(position);
    }

    /// <summary>
    /// Chooses the products that are sure to earn their fixed costs and drops those that are sure not to, until that settles no more.
    /// Returns the rest, whose ranges are then in <see cref="ranges"/>.
    /// </summary>
    private int[] Settle(int[] free, ref Rate paid)
    {
        while (true)
        {
            bounds.Bound(free, probe.Time, probe.Time, ranges);
            List<int> undecided = [];
            foreach (var (k, position) in free.Index())
            {
                var cost = FixedCostOf([position]);
                if (ranges[k].LeastShare * ranges[k].LeastGain.Initial > cost.At(probe.Time))
                {
                    Choose(position);
                    paid += cost;
                }
                else if (ranges[k].MostShare * ranges[k].MostGain.Initial > cost.At(probe.Time))
                {
                    undecided.Add(position);
                }
            }

            if (undecided.Count == free.Length)
            {
                return free;
            }

            free = [.. undecided];
        }
    }

    /// <summary>
    /// Keeps the kernel's offer if it is the best so far. Returns the product that does most to set it apart from the kernel's bound,
    /// or 0 if the two are the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryKernelsOffer(Rate paid)
    {
        (int Position, double Cost) dearest = (kernel.Fractional, 0);
        int chosenBefore = chosen.Count;
        trial.CopyFrom(bounds.Forced);
        for (int nest = 0; nest < nests.Count; nest++)
        {
            foreach (int position in kernel.TakenIn(nest))
            {
                var cost = FixedCostOf([position]);
                dearest = cost.At(probe.Time) > dearest.Cost ? (position, cost.At(probe.Time)) : dearest;
                paid += cost;
                chosen.Add(position);
                trial.Add(position, probe.Margins.Of(position));
            }
        }

        if (trial.ProfitRate() - paid is var rate && rate.At(probe.Time) > BestValue)
        {
            bestRate = rate;
            bestChosen.Clear();
            bestChosen.AddRange(chosen);
        }

        chosen.RemoveRange(chosenBefore, chosen.Count - chosenBefore);
        return dearest.Position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rate FixedCostOf(ReadOnlySpan<int> positions)
    {
        Rate total = default;
        if (probe.Margins.AmortisedFixedCosts is { } costs)
        {
            foreach (int position in positions)
            {
                total += costs[position];
            }
        }

        return total;
    }

    /// <summary>Merges the best offer's free products into the forced ones, in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] WithBestChosen(int[] forced)
    {
        if (bestChosen.Count == 0)
        {
            return forced;
        }

        bestChosen.Sort();
        int[] merged = new int[forced.Length + bestChosen.Count];
        int copied = 0;
        foreach (var (k, position) in bestChosen.Index())
        {
            int before = ~Array.BinarySearch(forced, copied, forced.Length - copied, position);
            Array.Copy(forced, copied, merged, copied + k, before - copied);
            merged[before + k] = position;
            copied = before;
        }

        Array.Copy(forced, copied, merged, copied + bestChosen.Count, forced.Length - copied);
        return merged;
    }
}
