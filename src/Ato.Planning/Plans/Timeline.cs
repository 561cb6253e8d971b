using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>
/// A plan's season as its reasons tell it: the stretches that are long enough to matter, and where each product first sells.
/// </summary>
internal sealed class Timeline
{
    /// <summary>Two times this close, relatively, are told as one.</summary>
    public const double SameTime = 1e-9;

    /// <summary>A stretch with no sales is worth a warning if it has more than this part of the season's customers.</summary>
    private const double NoticeableShare = 0.02;

    private readonly int?[] firstStretches;

    public Timeline(SeasonRecord record)
    {
        Record = record;
        HoldBacks = new HoldBacks(record);
        Scarcity = new Scarcity(record);
        Stretches = [.. record.Stretches.Where(stretch => !stretch.IsSliver)];
        firstStretches = new int?[Season.Count + 1];
        foreach (var (k, stretch) in Stretches.Index())
        {
            foreach (var share in stretch.Shares.Selling)
            {
                firstStretches[share.Position] ??= k;
            }
        }
    }

    public Season Season => Record.Season;
    public SeasonRecord Record { get; }
    public HoldBacks HoldBacks { get; }
    public Scarcity Scarcity { get; }
    public IReadOnlyList<Stretch> Stretches { get; }

    public static bool IsAt(double time, double other) => Math.Abs(time - other) <= SameTime * Math.Min(Math.Abs(time), Math.Abs(other));

    /// <summary>Returns the index of the stretch in which a product first sells, or null if it never does.</summary>
    public int? FirstStretch(int position) => firstStretches[position];

    public double? FirstSale(int position) => firstStretches[position] is { } k ? Stretches[k].Start : null;

    /// <summary>Returns the offer in a stretch. After the last stretch it is empty.</summary>
    public int[] OfferIn(int stretch) => stretch < Stretches.Count ? Stretches[stretch].Shares.Offer : [];

    /// <summary>Returns when a product is out of a part or is held back altogether, in order of time.</summary>
    public PlannedPause[] PausesOf(int position)
    {
        if (Record.Decisions.Rota.Length == 0 && !Record.Pauses.Contains(position))
        {
            return [];
        }

        var runOuts = Record.Pauses[position]
            .Where(own => own.IsNoticeable)
            .Select(own => new PlannedPause(own.Start, own.End, Season.Bills.Limited[own.Component].Id));
        var held = HoldBacks.Of(position).Where(own => own.Quota == 0).Select(own =>
            new PlannedPause(own.Start, own.End, Scarcity.PartOf(position, (own.Start + own.End) / 2)?.Id ?? "") { HeldBack = true });
        return [.. runOuts.Concat(held).OrderBy(pause => pause.Start)];
    }

    /// <summary>
    /// Returns the part whose first arrival a product waits for longest, or null if its own launch is later than all of them.
    /// </summary>
    public Component? AwaitedPart(int position)
    {
        var product = Season.Lineup[position];
        var last = product.Parts.Select(part => part.Component).MaxBy(FirstArrival);
        return last is not null && FirstArrival(last) > product.AvailableFrom ? last : null;
    }

    /// <summary>Returns the first time at which a product is launched and has some of each part.</summary>
    public double OpensAt(int position) => AwaitedPart(position) is { } part ? FirstArrival(part) : Season.Lineup[position].AvailableFrom;

    public string When(double time) => Season.Family.TimeInWords(time);

    public string Names(IEnumerable<int> positions) => Words.List(positions.Select(position => Season.Lineup[position].Id));

    /// <summary>Names the stretches in which customers come and find nothing, the season's end included.</summary>
    public List<string> StretchesWithoutSales(Plan plan)
    {
        if (plan.Phases.Count == 0)
        {
            return [];
        }

        var family = Season.Family;
        double seasonEnd = family.SeasonLength ?? plan.Phases[^1].End;
        List<(double Start, double End)> idle = [];
        double lastSale = 0;
        foreach (var phase in plan.Phases.Where(phase => phase.Shares.Count > 0))
        {
            idle.Add((lastSale, phase.Start));
            lastSale = phase.End;
        }

        idle.Add((lastSale, seasonEnd));
        double noticeable = NoticeableShare * Season.Demand.Customers(0, seasonEnd);
        return
        [
            .. idle.Where(stretch => Season.Demand.Customers(stretch.Start, stretch.End) > noticeable)
                .Select(stretch => $"from {family.TimeInWords(stretch.Start)} to {family.TimeInWords(stretch.End)}"),
        ];
    }

    private static double FirstArrival(Component component) =>
        component.OnHand > 0 ? 0 : component.OnOrder.Select(order => order.At).Append(component.FirstDelivery).Min();
}
