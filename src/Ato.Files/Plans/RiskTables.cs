using Ato.Files.Basics;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>The tables of a plan for uncertain demand. For any other plan they have no rows.</summary>
internal static class RiskTables
{
    public const string ThisPlan = "This plan";
    public const string KnownDemandPlan = "Plan for known demand";

    /// <summary>A surplus of less than this many units is only rounding.</summary>
    private const double LeastSurplus = 0.5;

    /// <summary>Each plan is a column, which fits a phone. A column has one format, so the chance of a loss is in percent.</summary>
    public static Table Ranges(Plan plan)
    {
        Column[] columns = [new("Profit"), new(ThisPlan, ColumnKind.Whole), new(KnownDemandPlan, ColumnKind.Whole)];
        if (plan.Risk is not { } risk)
        {
            return new Table(SheetNames.Risk, columns, []);
        }

        object?[][] rows =
        [
            Row("Mean", range => range.Mean),
            Row("A bad season (1 in 10 is worse)", range => range.P10),
            Row("A middling season", range => range.P50),
            Row("A good season (1 in 10 is better)", range => range.P90),
            Row("Mean of the worst tenth", range => range.WorstTenth),
            Row("Seasons in 100 that lose money", range => Math.Round(100 * range.ChanceOfLoss, range.ChanceOfLoss < 0.01 ? 2 : 1)),
            ["Promised for an exact forecast", null, risk.KnownDemandProfit],
        ];
        return new Table(SheetNames.Risk, columns, rows)
        {
            Comments = [$"Both plans meet the same {Words.Count(risk.Seasons, "season")}."],
        };

        object?[] Row(string name, Func<ProfitRange, double> figure) => [name, figure(risk), figure(risk.KnownDemandPlan)];
    }

    public static Table TradeOff(Plan plan) =>
        TableBuilder.For(SheetNames.Caution, plan.Risk?.TradeOff ?? [])
            .Text("Caution", point => Words.Number(point.Caution) + (point.Caution == plan.Risk!.Caution ? " (this plan)" : ""))
            .Whole("Mean, about", point => RiskWords.About(point.Mean))
            .Whole("Worst tenth, about", point => RiskWords.About(point.WorstTenth))
            .Whole("Order cost", point => point.OrderSpend)
            .Build();

    public static Table Changes(Plan plan) =>
        TableBuilder.For(SheetNames.OrderChanges, plan.Risk?.Components ?? [])
            .Text("Component", component => component.Id)
            .Whole("Order", component => component.Order)
            .Whole("For known demand", component => component.KnownDemandOrder)
            .Whole("Mean left over", component => component.Leftover)
            .Prose("Why", component => component.Reason)
            .Build();

    public static Table SellOff(Plan plan, Family family)
    {
        var lines = plan.Components
            .Zip(family.Components, (line, given) => (line.Id, line.Keep, All: given.OnHand + OnOrder(given) + line.Order))
            .Where(line => line.All - line.Keep >= LeastSurplus);
        return TableBuilder.For(SheetNames.SellOff, lines)
            .Text("Component", line => line.Id)
            .Whole("In stock and ordered", line => line.All)
            .Whole("Keep", line => line.Keep)
            .Whole("Sell off", line => line.All - line.Keep)
            .Build();

        static double OnOrder(Component component) => component.OnOrder.Sum(order => order.Quantity);
    }
}
