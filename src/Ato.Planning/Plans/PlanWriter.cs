using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>The one writer of plans. Its money comes from the ledger's account, and only the bound is taken from the search.</summary>
internal static class PlanWriter
{
    public static Plan Write(SeasonRecord record, Verdict verdict, IWording wording)
    {
        var family = record.Season.Family;
        var account = record.Account;
        var placed = PlacedOrders.Of(record);
        var components = OrderList.Components(record, placed);
        double fixedCosts = account.FixedCosts + account.Assembly;
        var plan = new Plan
        {
            Family = family.Name,
            Method = verdict.Method,
            Status = verdict.Status,
            Ended = verdict.Ended,
            Profit = account.Profit,
            OrderedProfit = placed.Profit,
            SeasonProfit = account.SeasonProfit,
            UpperBound = verdict.Bound,
            Currency = family.Currency,
            TimeUnit = family.TimeUnit,
            TimeZero = family.TimeZero,
            QualitiesAreInferred = family.QualitiesAreInferred,
            CustomerModel = family.Logit is null ? null : LogitCustomers.ModelName,
            Totals = new PlanTotals(account.Revenue, account.Purchases, account.Holding, fixedCosts, account.Salvage)
            {
                Assembly = account.Assembly,
            },
            Products = Products(record, wording),
            Components = components,
            Suppliers = OrderList.Suppliers(components),
            Phases = PhaseList.Of(record.Season, record.Stretches),
            Rationing = record.Decisions.Rota is [_, ..] rota ? [.. rota.Select(own => Planned(own, record.Season.Lineup))] : null,
            Schedule = Schedules.Of(record, placed),
            Alerts = Alerts.Of(record),
            Limits = family.HasPurchasingLimits ? [.. LimitLines.Of(record, verdict.Status)] : null,
            PastRange = PastRanges.Of(record),
            Warnings = [],
            Stats = verdict.Stats,
        };
        return plan with
        {
            Warnings = [.. family.Warnings, .. wording.Warnings(plan), .. PastRanges.Warnings(plan), .. PackWarnings.Of(record, placed)],
        };
    }

    private static PlannedRationing Planned(Rationing rationing, Lineup lineup) => new(
        rationing.Start,
        rationing.End,
        [.. rationing.Turns.Select(turn => new PlannedTurn(turn.Fraction, Array.ConvertAll(turn.HeldBack, own => lineup[own].Id)))]);

    private static PlannedProduct[] Products(SeasonRecord record, IWording wording)
    {
        var season = record.Season;
        var timeline = wording.Timeline;
        var switchings = new Switchings(season, record.SellUntil, timeline.Stretches);
        var products = new PlannedProduct[season.Count];
        foreach (int position in season.Lineup.Positions)
        {
            var product = season.Lineup[position];
            var switching = switchings.Of(position);
            products[season.Lineup.InputIndex(position)] = new PlannedProduct(
                product.Id,
                product.Quality,
                record.Decisions.Prices[position],
                timeline.FirstSale(position),
                record.SellUntil[position],
                record.Units[position],
                wording.ReasonFor(position) + Switchings.InWords(switching))
            {
                Segment = season.Family.Logit is null ? null : product.Segment,
                Switching = switching,
                Pauses = timeline.PausesOf(position) is { Length: > 0 } pauses ? pauses : null,
            };
        }

        return products;
    }
}
