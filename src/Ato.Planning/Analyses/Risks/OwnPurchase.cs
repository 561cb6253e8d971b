using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Analyses.Risks;

/// <summary>Checks a planner's own purchase list, and finds the withdrawal times that suit it.</summary>
internal sealed class OwnPurchase
{
    private readonly Family family;
    private readonly List<string> warnings = [];
    private readonly List<Arrival>[] arrivals;

    /// <exception cref="InvalidInputException">An order is bad. Its path is <c>/orders/</c> and its index.</exception>
    public OwnPurchase(Family family, IReadOnlyList<OwnOrder> orders)
    {
        this.family = family;
        var indices = family.Components.Index().ToDictionary(component => component.Item.Id, component => component.Index);
        InvalidInputException.ThrowIfAny([.. orders.SelectMany((order, index) => ProblemsOf(order, $"/orders/{index}", indices))]);
        arrivals = [.. family.Components.Select(_ => new List<Arrival>())];
        List<string> early = [];
        foreach (var order in orders.Where(order => order.Quantity > 0))
        {
            var component = family.Components[indices[order.Component]];
            double at = TimeOf(order.At) ?? component.FirstDelivery;
            if (at < component.FirstDelivery * (1 - PurchaseTerms.Rounding) && !IsOnTheDayOf(order.At, component.FirstDelivery))
            {
                early.Add(component.Id);
            }

            arrivals[indices[order.Component]].Add(new Arrival(Math.Max(at, component.FirstDelivery), order.Quantity));
        }

        if (arrivals.SelectMany(own => own).DistinctBy(arrival => arrival.At).Count() > Limits.Periods)
        {
            throw new InvalidInputException("/orders", $"The orders arrive at more than {Limits.Periods} different times.");
        }

        Warn(early, "cannot arrive as early as the list says, so it arrives after its leadTime");
    }

    public Plan Plan(Allowance allowance)
    {
        var season = new Season(family, Following.FixedOrders, arrivals.SelectMany(own => own).Select(arrival => arrival.At));
        var model = new UncertainModel(season, [.. arrivals.Select(own => CommittedPlan.ByPeriod(season.Calendar, own))]);
        var everything = new Coverage(model.Latest, model.Buyer.Ceilings);
        var judge = model.NewJudge(everything, family.Caution);
        var best = Enumerable.Range(0, model.Attempts)
            .Select(attempt => new Climb(everything, RandomStream.Seed(attempt), model.Trials))
            .Select(climb => new CoverageSearch(model, judge).Advance(climb, _ => allowance.IsOver))
            .Select(climb => model.Buyer.Buy(climb.Coverage)!.Value.Orders)
            .MaxBy(judge.Score)!;

        // All that the planner buys is kept. Of other components, the search may sell stock off.
        double[] kept = [.. best.Kept.Select((own, k) => arrivals[k].Count > 0 ? everything.Cover[k][^1] : Math.Ceiling(own))];
        var orders = best with { Kept = kept };
        var tally = Tally.Empty(season);
        new SeasonSample(season, [orders], firstSeed: 0).Play(orders, tally, allowance);
        var stats = new PlanStats(allowance.Elapsed.TotalSeconds, Chunks: 1, Nodes: (long)model.Attempts * model.Trials);
        var ended = allowance.IsOver ? SearchEndings.CutShort(allowance) : SearchEnding.Finished;
        string? whyUnfinished = ended == SearchEnding.Finished ? null : Solver.WhyUnfinished(wasStopped: ended == SearchEnding.Stopped);
        var plan = new CommitmentWriter(season, orders, tally, known: null).Write(stats, whyUnfinished);
        WarnOfLimits(plan);
        return plan with { Ended = ended, Warnings = [.. warnings, .. plan.Warnings] };
    }

    private double? TimeOf(SeasonTime? at) => at is { Date: not null } date ? family.Clock.TimeOf(date) : at?.Number;

    /// <summary>A list that ato wrote gives the day of an arrival, whose beginning may be a little before the arrival itself.</summary>
    private bool IsOnTheDayOf(SeasonTime? at, double time) => at?.Date is { } date && date == family.DateAt(time);

    private IEnumerable<Problem> ProblemsOf(OwnOrder order, string path, Dictionary<string, int> indices)
    {
        ArgumentNullException.ThrowIfNull(order?.Component, nameof(order));
        if (!indices.ContainsKey(order.Component))
        {
            string suggestion = Words.Suggestion(order.Component, indices.Keys);
            yield return new Problem($"{path}/component", $"The family has no component {Words.Quote(order.Component)}.{suggestion}");
        }

        if (ProblemList.Fault(order.Quantity, positive: false) is { } fault)
        {
            yield return new Problem($"{path}/quantity", $"The quantity {fault}");
        }

        string? timeFault = order.At switch
        {
            { Date: not null } when family.TimeZero is null =>
                "is a date, but the family has no seasonStart or seasonEnd to count it from.",
            { Date: null, Number: var number } when ProblemList.Fault(number, positive: false) is { } own => own,
            _ when TimeOf(order.At) is > 0 and var time && time >= family.Products.Max(product => product.MaxDuration) =>
                "is after the season, so the order could not be used.",
            _ => null,
        };
        if (timeFault is not null)
        {
            yield return new Problem($"{path}/at", $"The arrival {timeFault}");
        }
    }

    private void WarnOfLimits(Plan plan)
    {
        var lines = family.Components.Zip(plan.Components, (component, line) => (Component: component, line.Order)).ToList();
        Warn(lines.Where(own => own.Order > own.Component.MaxPurchase).Select(own => own.Component.Id), "passes its maxPurchase");
        var small = lines.Where(own => own.Order > 0 && own.Order < own.Component.MinOrder);
        Warn(small.Select(own => own.Component.Id), "is below its minOrder");
        if (plan.Totals.Purchases - family.Budget is > 0 and double excess)
        {
            warnings.Add($"The list passes the budget by {Words.Whole(excess)}.");
        }
    }

    private void Warn(IEnumerable<string> components, string what)
    {
        if (components.Distinct().ToList() is { Count: > 0 } names)
        {
            warnings.Add($"The order of {Words.List(names)} {what}.");
        }
    }
}
