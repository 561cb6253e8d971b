using System.Runtime.CompilerServices;
using Ato.Planning.Customers;

namespace Ato.Planning.Seasons;

/// <summary>
/// Sells to a smooth flow of customers, as a discrete-event simulation. Shares are constant between events. An event is the start of a
/// period or of a rationing, a product's withdrawal, or a component running out.
/// </summary>
/// <param name="book">Gets the sales as they are made.</param>
internal sealed class SmoothSelling(Season season, SalesBook book) : ISelling
{
    private readonly bool alwaysShares = season.Family.Capacity is not null || season.Family.Promotions.Count > 0;
    private readonly ComponentFlows flows = new(season);
    private readonly Selling[] sellings = new Selling[season.Count + 1];
    private readonly double[] lastShares = new double[season.Count + 1];
    private readonly double[] paceRises = new double[season.Bills.Limited.Length];

    // A product is offered until it is withdrawn. It is on sale while it is offered and is not closed or paused.
    private readonly bool[] isOffered = new bool[season.Count + 1];
    private readonly bool[] isOnSale = new bool[season.Count + 1];

    // An event is a product's position, or the bitwise complement of a limited component's index.
    private readonly PriorityQueue<int, double> events = new();
    private Period period = season.Periods[0];
    private Shelf? plainShelf;
    private SharedShelf? sharedShelf;
    private Shelf shelf = null!;
    private double[] sellUntil = [];
    private Rationing[] rota = [];
    private SeasonLog? log;
    private double demandLevel;
    private double closing;

    /// <summary>Whether assembly has turned any customers away in this season.</summary>
    public bool WasOverloaded => sharedShelf?.WasOverloaded == true;

    /// <summary>Returns a component's use up to the end of each period that was played, in a season limited to its orders.</summary>
    public ReadOnlySpan<double> UseByEndOfPeriod(int component) => flows.UseByEndOfPeriod(component)[..(period.Index + 1)];

    /// <summary>Sells until some times in a season with no pipeline, for a solver that tries many plans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SellThrough(double[] sellUntil)
    {
        Open(demandLevel: 1, log: null);
        Offer(sellUntil, rota: [], now: 0);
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
        this.demandLevel = demandLevel;
        this.log = log;
        book.Clear();
        flows.Reset();
        sharedShelf?.Clear();
        Array.Clear(sellings);
        return this;
    }

    public void Follow(Decisions decisions, double[][] supply, double now)
    {
        flows.Supply = supply;
        Offer(decisions.SellUntil, decisions.Rota, now);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool SellIn(Period period)
    {
        this.period = period;
        double end = Math.Min(period.End, closing);
        bool hasChanged = BeginPeriod();
        double now = period.Start;
        do
        {
            double until = Math.Min(end, FillShelf(hasChanged, now));
            PlayBetween(now, until);
            now = until;
        }
        while (now < end);

        for (int position = 1; position < sellings.Length; position++)
        {
            Book(position, end);
        }

        flows.EndPeriod(period.Index, end);
        return end < closing;
    }

    /// <summary>Offers the products, and queues their withdrawals. Those that last until the close need no event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(double[] sellUntil, Rationing[] rota, double now)
    {
        this.sellUntil = sellUntil;
        this.rota = rota;
        ChooseShelf(now);
        events.Clear();
        closing = 0;
        foreach (double time in sellUntil.AsSpan(1))
        {
            closing = double.MaxNative(closing, time);
        }

        for (int position = 1; position < sellUntil.Length; position++)
        {
            isOffered[position] = sellUntil[position] > now;
            if (isOffered[position] && sellUntil[position] < closing)
            {
                events.Enqueue(position, sellUntil[position]);
            }
        }
    }

    /// <summary>A plain shelf is quicker, and serves until some decisions of the season hold a product back.</summary>
    private void ChooseShelf(double now)
    {
        if (!alwaysShares && rota.Length == 0 && (now == 0 || shelf == plainShelf))
        {
            shelf = plainShelf ??= season.Customers.NewShelf();
        }
        else if (now == 0 || shelf != sharedShelf)
        {
            shelf = sharedShelf ??= new SharedShelf(season);
            StopAllSales(now);
        }
    }

    /// <summary>Takes in what arrives. Returns whether that or a launch changes what is on sale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BeginPeriod()
    {
        bool anyIsOut = flows.BeginPeriod(period.Index);
        bool hasChanged = period.Index == 0;
        for (int position = 1; position < isOnSale.Length; position++)
        {
            bool sells = isOffered[position] && !period.IsClosed(position) && !(anyIsOut && IsPaused(position));
            hasChanged |= sells != isOnSale[position];
            isOnSale[position] = sells;
        }

        for (int k = 0; k < season.Bills.Pipelines.Length && flows.AreFollowed; k++)
        {
            int component = season.Bills.Pipelines[k].Component;
            Queue(component, flows.ChangePace(component, 0, period.Start));
        }

        return hasChanged;
    }

    /// <summary>Gives the products their shares from now on, and returns when the turns next change.</summary>
    /// <remarks>Of twins, the one that is withdrawn first is sold first. So the withdrawal times rank them.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FillShelf(bool hasChanged, double now)
    {
        if (shelf is SharedShelf shared)
        {
            var rationing = Rota.At(rota, now);
            shared.Arrange(period, rationing.Turns, demandLevel);
            Apply(shared.Fill(isOnSale, sellUntil), now);
            return rationing.End;
        }

        if (hasChanged)
        {
            StopAllSales(now);
            Apply(shelf.Fill(isOnSale, sellUntil), now);
        }

        return double.PositiveInfinity;
    }

    private void StopAllSales(double now)
    {
        for (int position = 1; position < sellings.Length && now > 0; position++)
        {
            SetShare(position, 0, now);
        }

        ChangePaces(now);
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
    private void PlayBetween(double now, double end)
    {
        while (events.TryPeek(out int next, out double time) && time <= end)
        {
            events.Dequeue();

            // Each change of pace queues a component anew, so most of its events are out of date.
            if (next < 0 && !flows.RunsOut(~next, time))
            {
                continue;
            }

            log?.AddStretch(now, time, shelf);
            now = time;
            if (next > 0)
            {
                isOffered[next] = false;
                isOnSale[next] = false;
                Apply(shelf.Withdraw(next), time);
            }
            else
            {
                PauseUsersOf(~next, time);
            }
        }

        log?.AddStretch(now, end, shelf);
    }

    /// <summary>Each user that goes may change every share, so only the last share of each product is applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PauseUsersOf(int component, double time)
    {
        Array.Fill(lastShares, double.NaN);
        foreach (int user in season.Bills.Users[component])
        {
            if (isOnSale[user])
            {
                log?.Pause(user, component, time, period.End);
                isOnSale[user] = false;
                foreach (var (position, fraction) in shelf.Withdraw(user))
                {
                    lastShares[position] = fraction;
                }
            }
        }

        for (int position = 1; position < lastShares.Length; position++)
        {
            if (!double.IsNaN(lastShares[position]))
            {
                SetShare(position, lastShares[position] * demandLevel, time);
            }
        }

        ChangePaces(time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(ReadOnlySpan<Share> changes, double time)
    {
        foreach (var (position, fraction) in changes)
        {
            SetShare(position, fraction * demandLevel, time);
        }

        ChangePaces(time);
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
                paceRises[component] += count * rise;
            }
        }
    }

    /// <summary>Passes on what the new shares add to each component's use, so that each is queued once for all of its users.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChangePaces(double time)
    {
        for (int component = 0; component < paceRises.Length && flows.AreFollowed; component++)
        {
            if (paceRises[component] != 0)
            {
                Queue(component, flows.ChangePace(component, paceRises[component], time));
                paceRises[component] = 0;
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
        if (due < closing && due < period.End)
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
