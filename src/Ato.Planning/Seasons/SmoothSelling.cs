using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// Sells to a smooth flow of customers, as a discrete-event simulation. Shares are constant between events. An event is the start of a
/// period, a product reaching its deadline, or a component reaching its use limit or running out.
/// </summary>
/// <param name="book">Gets the sales as they are made.</param>
internal sealed class SmoothSelling(Season season, SalesBook book) : ISelling
{
    private readonly Shelf shelf = season.Customers.NewShelf();
    private readonly ComponentFlows flows = new(season);
    private readonly Selling[] sellings = new Selling[season.Count + 1];

    // A product is offered until it is withdrawn. It is on sale while it is offered and is not closed or paused.
    private readonly bool[] isOffered = new bool[season.Count + 1];
    private readonly bool[] isOnSale = new bool[season.Count + 1];

    // An event is a product's position, or the bitwise complement of a limited component's index.
    private readonly PriorityQueue<int, double> events = new();
    private Period period = season.Periods[0];
    private double[] turns = [];
    private SeasonLog? log;
    private double demandLevel;
    private double closing;

    /// <summary>When each product was withdrawn, by position.</summary>
    public double[] SellUntil { get; } = new double[season.Count + 1];

    /// <summary>The periods that began before the last product was withdrawn.</summary>
    public int PeriodsPlayed => period.Index + 1;

    /// <summary>The use of a pipeline component up to the end of each period that was played.</summary>
    public ReadOnlySpan<double> UseByEndOfPeriod(int pipeline) => flows.UseByEndOfPeriod(pipeline)[..PeriodsPlayed];

    /// <summary>Sells through a whole season in which more can be bought, for a solver that tries many plans.</summary>
    /// <param name="turns">The rank of each product among its twins. The lowest is sold first.</param>
    /// <param name="useLimits">The most that may be used of each limited component; null lets only the deadlines count.</param>
    /// <param name="terms">The limited components' terms, whose stock decides when a pipeline runs out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SellThrough(double[] deadlines, double[] turns, double[]? useLimits, PurchaseTerms[] terms)
    {
        Begin(demandLevel: 1, log: null);
        flows.Reset(useLimits, terms);
        Offer(deadlines, turns, now: 0);
        foreach (var next in season.Periods)
        {
            if (!SellIn(next))
            {
                break;
            }
        }
    }

    /// <param name="demandLevel">The season's demand, as a multiple of the forecast.</param>
    /// <param name="log">Gets all that a report needs, if it is wanted.</param>
    public SmoothSelling Open(double demandLevel, SeasonLog? log)
    {
        Begin(demandLevel, log);
        flows.Reset(useLimits: null, season.Bills.Terms);
        return this;
    }

    /// <remarks>Of twins, the one that sells out first is sold first. So the withdrawal times are the turns too.</remarks>
    public void Follow(Decisions decisions, double[][]? supply, double now)
    {
        flows.FixedSupply = supply;
        Offer(decisions.SellUntil, turns: decisions.SellUntil, now);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool SellIn(Period period)
    {
        this.period = period;
        double end = Math.Min(period.End, closing);
        BeginPeriod();
        PlayUntil(end);
        for (int position = 1; position < sellings.Length; position++)
        {
            Book(position, end);
        }

        flows.EndPeriod(period.Index, end);
        return end < closing;
    }

    private void Begin(double demandLevel, SeasonLog? log)
    {
        this.demandLevel = demandLevel;
        this.log = log;
        book.Clear();
        Array.Clear(sellings);
    }

    /// <summary>Offers the products, and queues their deadlines. Those that last until the close need no event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(double[] deadlines, double[] turns, double now)
    {
        this.turns = turns;
        events.Clear();
        deadlines.CopyTo(SellUntil, 0);
        closing = 0;
        foreach (double deadline in deadlines.AsSpan(1))
        {
            closing = double.MaxNative(closing, deadline);
        }

        for (int position = 1; position < deadlines.Length; position++)
        {
            isOffered[position] = deadlines[position] > now;
            if (isOffered[position] && deadlines[position] < closing)
            {
                events.Enqueue(position, deadlines[position]);
            }
        }
    }

    /// <summary>Takes in what arrives, and fills the shelf afresh if that or a launch changes what is on sale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BeginPeriod()
    {
        bool anyIsOut = flows.BeginPeriod(period.Index);
        bool hasChanged = period.Index == 0;
        for (int position = 1; position < isOnSale.Length; position++)
        {
            bool sells = isOffered[position] && !period.IsClosed(position) && !(anyIsOut && IsPaused(position));
            hasChanged |= sells != isOnSale[position];
            isOnSale[position] = sells;
        }

        if (hasChanged)
        {
            for (int position = 1; position < sellings.Length && period.Index > 0; position++)
            {
                SetShare(position, 0, period.Start);
            }

            Apply(shelf.Fill(isOnSale, turns), period.Start);
        }

        foreach (var pipeline in season.Bills.Pipelines)
        {
            Queue(pipeline.Component, flows.ChangePace(pipeline.Component, 0, period.Start));
        }
    }

    private bool IsPaused(int position)
    {
        foreach (var (component, _) in season.Bills.LimitedParts[position])
        {
            if (flows.IsOutOfStock(component))
            {
                // A product that lacks several parts goes on waiting for the one that it was waiting for.
                int awaited = log?.LastAwaited(position) is { } last && flows.IsOutOfStock(last) ? last : component;
                log?.Pause(position, awaited, period.Start, period.End);
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayUntil(double end)
    {
        double now = period.Start;
        while (events.TryPeek(out int next, out double time) && time <= end)
        {
            events.Dequeue();
            log?.AddStretch(now, time, shelf);
            now = time;
            if (next > 0)
            {
                Withdraw(next, time);
            }
            else if (flows.IsDue(~next, time))
            {
                // An event for any other time was queued before the component's pace last changed, and no longer holds.
                ReachThreshold(~next, time);
            }
        }

        log?.AddStretch(now, end, shelf);
    }

    private void ReachThreshold(int component, double time)
    {
        bool isAtUseLimit = flows.PassThreshold(component);
        foreach (int user in season.Bills.Users[component])
        {
            if (isAtUseLimit)
            {
                WithdrawWhenAllowed(user, time);
            }
            else if (isOnSale[user])
            {
                log?.Pause(user, component, time, period.End);
                TakeOffSale(user, time);
            }
        }

        // A user that a minDuration keeps on sale may still run the component out.
        Queue(component, flows.ChangePace(component, 0, time));
    }

    /// <summary>A product whose minDuration has not passed stays until it has.</summary>
    private void WithdrawWhenAllowed(int position, double time)
    {
        if (time >= season.Earliest[position])
        {
            Withdraw(position, time);
        }
        else if (SellUntil[position] > season.Earliest[position])
        {
            SellUntil[position] = season.Earliest[position];
            events.Enqueue(position, SellUntil[position]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Withdraw(int position, double time)
    {
        if (isOffered[position])
        {
            isOffered[position] = false;
            SellUntil[position] = time;
            TakeOffSale(position, time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeOffSale(int position, double time)
    {
        isOnSale[position] = false;
        Apply(shelf.Withdraw(position), time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(ReadOnlySpan<Share> changes, double time)
    {
        foreach (var (position, fraction) in changes)
        {
            SetShare(position, fraction * demandLevel, time);
        }
    }

    /// <summary>Books what a product has sold so far, and gives it a new share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetShare(int position, double share, double time)
    {
        Book(position, time);
        double rise = share - sellings[position].Share;
        sellings[position].Share = share;
        if (rise != 0 && flows.AreFollowed)
        {
            foreach (var (component, count) in season.Bills.LimitedParts[position])
            {
                Queue(component, flows.ChangePace(component, count * rise, time));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int position, double time)
    {
        ref var selling = ref sellings[position];
        if (selling.Share > 0)
        {
            book.Add(position, selling.Share, selling.Since, time, period);
        }

        selling.Since = time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(int component, double due)
    {
        if (due < closing && (due < period.End || !flows.IsPipeline(component)))
        {
            events.Enqueue(~component, due);
        }
    }

    /// <summary>A product's share, and the time up to which its sales have been booked.</summary>
    private struct Selling
    {
        public double Share;
        public double Since;
    }
}
