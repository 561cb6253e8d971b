using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// The choice-based linear programme (Gallego, Iyengar, Phillips and Dubey, 2004; Liu and van Ryzin, 2008) with stock balances. It says
/// for what part of each stage each offer stands, and what is bought. A new cost of a sale is one term of <see cref="AddSales"/>.
/// </summary>
internal sealed class WeekProgramme : IDisposable
{
    private readonly Season season;
    private readonly WeekBound bound;
    private readonly LinearProgramme programme = new();
    private readonly int? budgetRow;

    // The column of the season's sales of each product that has a fixed cost, by position.
    private readonly Dictionary<int, int> totals = [];

    // What the stock would fetch and the customer orders earn, which no decision changes.
    private readonly double constant;
    private Choices choices;

    public WeekProgramme(WeekGrid grid, WeekBound bound)
    {
        season = grid.Season;
        this.bound = bound;
        choices = Choices.Given(season);
        if (season.Family.Budget is { } budget)
        {
            double forOrders = season.Backlog.Shipments.Sum(own => own.Units * season.Bills.PlainCosts[own.Position]);
            budgetRow = programme.AddRow(double.NegativeInfinity, (budget * (1 - PartRows.Safety)) - (forOrders * (1 - PartRows.Safety)));
        }

        var decisionPeriods = grid.Stages.Select(stage => stage.Periods[0].Index).ToHashSet();
        Parts = [.. season.Family.Components.Select(component => new PartRows(season, component, programme, budgetRow, decisionPeriods))];
        Stages = Array.ConvertAll(grid.Stages, stage => new StageRows(season, stage, programme));
        Array.ForEach(Stages, AddSales);
        AddTotals();
        double stockValue = season.Family.Components.Sum(component => PurchaseTerms.Of(component).StockValue);
        constant = stockValue + season.Backlog.Shipments.Sum(EarningsOf);
    }

    /// <summary>One for each of the family's components.</summary>
    public PartRows[] Parts { get; }

    public StageRows[] Stages { get; }

    public int Size => programme.Size;

    /// <summary>The profit of the last solution, with all that is still open relaxed.</summary>
    public double Profit => constant + programme.Objective - choices.Offered.Where(own => own.Value).Sum(own => season.FixedCosts[own.Key]);

    /// <summary>What one more unit of the budget would add to the last solution.</summary>
    public double BudgetPrice => budgetRow is { } row ? Math.Max(0, programme.Dual(row)) : 0;

    /// <summary>The last solution's sales of each product that has a fixed cost.</summary>
    public IEnumerable<(int Position, double Units)> Totals => totals.Select(own => (own.Key, programme.Value(own.Value)));

    /// <summary>Holds all further solutions to some choices.</summary>
    public void Restrict(Choices next)
    {
        choices = next;
        foreach (var (position, column) in totals)
        {
            programme.SetRange(column, 0, next.IsLeftOut(position) ? 0 : double.PositiveInfinity);
            programme.SetEarnings(column, next.Offered.ContainsKey(position) ? 0 : -bound.LeastFixedCostOfASale(position));
        }

        foreach (var (index, part) in Parts.Index())
        {
            part.Restrict(next, index);
        }
    }

    public ProgrammeStatus Solve(Deadline deadline) => programme.Solve(deadline);

    /// <summary>Returns the last solution's duals.</summary>
    public ShadowPrices Prices()
    {
        double[] work = new double[season.Periods.Length];
        Array.ForEach(Stages, own => Array.ForEach(own.Stage.Periods, period => work[period.Index] = own.WorkPrice));
        return new ShadowPrices(Array.ConvertAll(Parts, part => part.Prices(BudgetPrice)), work, BudgetPrice);
    }

    public void Dispose() => programme.Dispose();

    /// <summary>Gives each product's sales in a stage what they earn, and their use of parts and of the budget.</summary>
    private void AddSales(StageRows rows)
    {
        var stage = rows.Stage;
        double[] weights = Array.ConvertAll(stage.CustomersByPeriod, customers => customers / stage.Customers);
        double[] costs = Array.ConvertAll(Parts, own => own.HasRows ? 0 : MeanCost(own));
        var uses = Array.ConvertAll(Parts, own => own.HasRows ? UseByRow(own) : []);
        foreach (int position in season.Lineup.Positions)
        {
            if (rows.SalesOf(position) is not { } column)
            {
                continue;
            }

            var product = season.Lineup[position];
            double earnings = stage.Periods[0].Prices[position] - product.AssemblyCost - (product.Holding * stage.MeanTime);
            foreach (var (component, count) in season.Bills.AllParts[position])
            {
                earnings -= count * costs[component];
                Array.ForEach(uses[component], use => programme.Set(use.Key, column, count * use.Value));
            }

            programme.SetEarnings(column, earnings);
            if (budgetRow is { } row)
            {
                programme.Set(row, column, season.Bills.PlainCosts[position]);
            }
        }

        double MeanCost(PartRows part) => stage.Periods.Zip(weights).Sum(own => own.Second * part.NewCostIn(own.First.Index));

        KeyValuePair<int, double>[] UseByRow(PartRows part) =>
            [.. stage.Periods.Zip(weights).AggregateBy(own => part.RowOf(own.First.Index), 0.0, (sum, own) => sum + own.Second)];
    }

    private void AddTotals()
    {
        foreach (int position in season.Lineup.Positions.Where(position => season.FixedCosts[position] > 0))
        {
            int row = programme.AddRow(0, 0);
            programme.Set(row, totals[position] = programme.AddColumn(earnings: 0), -1);
            foreach (int column in Stages.Select(stage => stage.SalesOf(position)).OfType<int>())
            {
                programme.Set(row, column, 1);
            }
        }
    }

    private double EarningsOf(Shipment shipment)
    {
        var product = shipment.Order.Product;
        int period = season.PeriodOf(shipment);
        double parts = season.Bills.AllParts[shipment.Position]
            .Where(part => !Parts[part.Component].HasRows)
            .Sum(part => part.Count * Parts[part.Component].NewCostIn(period));
        return shipment.Units * (shipment.Order.Price - product.AssemblyCost - (product.Holding * shipment.At) - parts);
    }
}
