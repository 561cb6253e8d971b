using Ato.Planning.Demand;
using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;
using Ato.Planning.Supply;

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
        if (family.CustomerOrders.Count > 0)
        {
            throw new InvalidInputException(
                "/customerOrders", "A plan for your own purchase list cannot take customerOrders, since the list may not cover them.");
        }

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

    public Plan Plan(Stint stint)
    {
        var season = Season.LimitedToOrders(family, arrivals.SelectMany(own => own).Select(arrival => arrival.At));
        var model = new UncertainModel(season, [.. arrivals.Select(season.Calendar.ByPeriod)]);
        var everything = new Coverage(model.Latest, model.Buyer.MostSupply);
        var scorer = model.NewScorer(everything, family.Caution);
        var best = Enumerable.Range(0, model.Attempts)
            .Select(attempt => new Climb(everything, RandomStream.Seed(attempt), model.Trials))
            .Select(climb => new CoverageSearch(model, scorer).Advance(climb, _ => stint.IsOver))
            .Select(climb => model.Buyer.Buy(climb.Coverage)!.Value.Orders)
            .MaxBy(scorer.Score)!;

        // All that the planner buys is kept. Of other components, the search may sell stock off.
        double[] kept = [.. best.Kept.Select((own, k) => arrivals[k].Count > 0 ? everything.Cover[k][^1] : Math.Ceiling(own))];
        var list = new FixedPlan(best.Decisions(season) with { Kept = kept });
        var tally = Tally.Empty(season);
        new SeasonSample(season, [list.Decisions], firstSeed: 0).Play(list, tally, stint);

        var deadline = stint.Deadline;
        var stats = new PlanStats(deadline.Elapsed.TotalSeconds, Chunks: 1, Nodes: (long)model.Attempts * model.Trials);
        var ended = deadline.IsOver ? Verdict.CutShort(deadline.WasStopped) : SearchEnding.Finished;
        string? whyUnfinished = ended == SearchEnding.Finished ? null : SearchResult.WhyCutShort(deadline.WasStopped);
        var record = tally.RecordOf(season, list.Decisions);
        var verdict = new Verdict(Method.Exact, PlanStatus.Feasible, Bound: null, ended, stats);
        var plan = PlanWriter.Write(record, verdict, new UncertainDemandWording(record, knownSellUntil: null, whyUnfinished));
        WarnOfLimits(plan);
        return plan with { Warnings = [.. warnings, .. plan.Warnings] };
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
