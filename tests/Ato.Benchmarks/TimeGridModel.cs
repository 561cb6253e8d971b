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
    private readonly Lineup lineup;
    private readonly Solver solver;
    private readonly double period;
    private readonly Variable[][] inStock;

    public TimeGridModel(Family family, Solver solver, double period)
    {
        (lineup, this.solver, this.period) = (new Lineup(family), solver, period);
        var edges = EdgeList.Build(lineup, new Allowance())!;
        inStock = [.. Enumerable.Range(0, (int)Math.Ceiling(lineup.Horizon / period)).Select(_ => solver.MakeBoolVarArray(lineup.Count + 1))];
        for (int k = 0; k < inStock.Length; k++)
        {
            AddPeriod(k, edges);
        }

        solver.Objective().SetMaximization();
    }

    /// <summary>The true profit of the solver's plan.</summary>
    public double Profit => lineup.Family.Demand * Hull.Profit(
        lineup, [.. Enumerable.Range(0, lineup.Count + 1).Select(i => i == 0 ? 0 : period * inStock.Count(products => products[i].SolutionValue() > 0.5))]);

    private void AddPeriod(int k, EdgeList edges)
    {
        // A product in stock rules out every edge above it, and one out of stock every edge into it.
        var blocks = new Constraint[lineup.Count + 1];
        var needs = new Constraint[lineup.Count + 1];
        var waiting = new Variable?[lineup.Count + 1];
        waiting[0] = solver.MakeNumVar(1, 1, "");
        for (int i = 1; i <= lineup.Count; i++)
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
                solver.Objective().SetCoefficient(flow, lineup.Family.Demand * lineup.Edge(lower, upper).Over(k * period, (k + 1) * period));
                needs[upper].SetCoefficient(flow, 1);
                Block(flow, lower, upper, edges.Types[e]);
                Move(lower, flow, -1);
                Move(upper, flow, 1);
            }
        }

        for (int top = 0; top <= lineup.Count; top++)
        {
            if (waiting[top] is { } rest)
            {
                Block(rest, top, lineup.Count + 1, lineup.Customers.Top);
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
                if (lineup.Price[i] - lineup.Price[lower] < type * (lineup.Quality[i] - lineup.Quality[lower]) * (1 - 1e-12))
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
