using Ato.Planning.Customers.Vertical;
using Ato.Planning.Seasons;
using Google.OrTools.LinearSolver;

namespace Ato.Benchmarks;

/// <summary>
/// What an analyst would write instead: a mixed-integer model in which products sell out at the ends of periods.
/// </summary>
/// <remarks>
/// It is meant to be fair. Its only integers say which products are in stock in each period. Customers' choice is one
/// unit of flow along hull edges whose γ rises, which needs no big M, so its relaxation is as tight as the root of <c>exact</c>.
/// </remarks>
internal sealed class TimeGridModel
{
    private readonly Season season;
    private readonly Hull hull;
    private readonly Solver solver;
    private readonly double period;
    private readonly Variable[][] inStock;

    public TimeGridModel(Family family, Solver solver, double period)
    {
        (season, this.solver, this.period) = (new Season(family), solver, period);
        hull = new Hull(season.Lineup, season.Prices);
        var edges = EdgeList.Build(hull, () => false)!;
        inStock = [.. Enumerable.Range(0, (int)Math.Ceiling(season.Horizon / period)).Select(_ => solver.MakeBoolVarArray(season.Count + 1))];
        for (int k = 0; k < inStock.Length; k++)
        {
            AddPeriod(k, edges);
        }

        solver.Objective().SetMaximization();
    }

    /// <summary>The true profit of the solver's plan.</summary>
    public double Profit => new Planning.Solvers.SellOutEvaluator(season).Evaluate(
        [.. Enumerable.Range(0, season.Count + 1).Select(i => i == 0 ? 0 : period * inStock.Count(products => products[i].SolutionValue() > 0.5))]).Profit;

    private void AddPeriod(int k, EdgeList edges)
    {
        // A product in stock rules out every edge above it, and one out of stock every edge into it.
        var blocks = new Constraint[season.Count + 1];
        var needs = new Constraint[season.Count + 1];
        var waiting = new Variable?[season.Count + 1];
        waiting[0] = solver.MakeNumVar(1, 1, "");
        for (int i = 1; i <= season.Count; i++)
        {
            blocks[i] = Row(double.NegativeInfinity, 1, (inStock[k][i], 1));
            needs[i] = Row(double.NegativeInfinity, 0, (inStock[k][i], -1));
            if (k > 0)
            {
                Row(0, 1, (inStock[k - 1][i], 1), (inStock[k][i], -1));
            }
        }

        for (int e = 0; e < edges.Count; e++)
        {
            var (lower, upper) = ((int)(edges.Ends[e] & 0xFFFF), (int)(edges.Ends[e] >> 16));
            if (waiting[lower] is not null)
            {
                var flow = solver.MakeNumVar(0, 1, "");
                solver.Objective().SetCoefficient(flow, season.Family.Demand * hull.EdgeRate(lower, upper, season.Periods[0].Margins).Over(k * period, (k + 1) * period));
                needs[upper].SetCoefficient(flow, 1);
                Block(flow, lower, upper, edges.Types[e]);
                Move(lower, flow, -1);
                Move(upper, flow, 1);
            }
        }

        for (int top = 0; top <= season.Count; top++)
        {
            if (waiting[top] is { } rest)
            {
                Block(rest, top, season.Count + 1, hull.Types.Top);
            }
        }

        // The flow that has reached a product, and not left it, as γ rises.
        void Move(int position, Variable flow, int sign)
        {
            var after = solver.MakeNumVar(0, 1, "");
            Row(0, 0, [(after, -1), (flow, sign), .. waiting[position] is { } before ? [(before, 1)] : Array.Empty<(Variable, double)>()]);
            waiting[position] = after;
        }

        void Block(Variable flow, int lower, int upper, double type)
        {
            for (int i = lower + 1; i < upper; i++)
            {
                if (hull.Price[i] - hull.Price[lower] < type * (hull.Quality[i] - hull.Quality[lower]) * (1 - 1e-12))
                {
                    blocks[i].SetCoefficient(flow, 1);
                }
            }
        }
    }

    private Constraint Row(double least, double most, params (Variable Variable, double Coefficient)[] terms)
    {
        var row = solver.MakeConstraint(least, most);
        Array.ForEach(terms, term => row.SetCoefficient(term.Variable, term.Coefficient));
        return row;
    }
}
