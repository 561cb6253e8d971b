using System.Numerics;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Solves a small linear programme, maximise c·x with A·x ≤ b and x ≥ 0, by the revised simplex method (Dantzig, 1963) with a dense
/// inverse of the basis. Columns can be added, and costs changed, between solves. Rows and costs should be of about unit size.
/// </summary>
/// <remarks>No proof rests on its accuracy. A bound is worked out afresh from its duals, and the evaluator checks every plan.</remarks>
internal sealed class Simplex
{
    /// <summary>A column enters only if its reduced cost passes this. Anything less is rounding at unit size.</summary>
    private const double LeastReducedCost = 1e-12;

    /// <summary>Dividing by a smaller pivot would lose too many of the inverse's digits.</summary>
    private const double SmallestPivot = 1e-10;

    /// <summary>Adding this to each value in the ratio test makes the larger pivot win among ratios that are nearly equal.</summary>
    private const double RatioShift = 1e-14;

    /// <summary>The fractional parts of this number's multiples are all different, and evenly spread.</summary>
    private const double GoldenRatio = 1.618033988749895;

    // A solve takes a few pivots for each row. One that takes this many has stalled at a degenerate vertex, and is perturbed.
    private const int StallingPivotsPerRow = 5;
    private const int SparePivots = 25;

    /// <summary>A solve that takes this many times those pivots is going round in its rounding, and is stopped.</summary>
    private const int MostPivotsPerStall = 4;

    private readonly List<(int Row, double Value)[]> columns = [];
    private readonly List<double> costs = [];

    // The column that is basic in each row, its value, and that row of the basis's inverse.
    private readonly int[] basis;
    private readonly double[] values;
    private readonly double[][] inverse;

    private readonly double[] duals;

    // How each basic value falls as the entering column rises.
    private readonly double[] direction;

    // Each row's multiple of the ratio shift. It is 1 until a solve stalls, and from then on is pivoted along with the values.
    private readonly double[] shifts;

    /// <summary>Starts with each row's slack as its basic column, under the row's own number.</summary>
    /// <param name="limits">The right-hand sides b. A row with a negative one needs a call of <see cref="Enter"/>.</param>
    public Simplex(double[] limits)
    {
        int rows = limits.Length;
        basis = [.. Enumerable.Range(0, rows)];
        values = [.. limits];
        inverse = new double[rows][];
        duals = new double[rows];
        direction = new double[rows];
        shifts = new double[rows];
        for (int row = 0; row < rows; row++)
        {
            inverse[row] = new double[rows];
            inverse[row][row] = 1;
            Add(0, [(row, 1)]);
        }
    }

    public double Objective => basis.Select((column, row) => costs[column] * values[row]).Sum();

    /// <summary>Adds a column, and returns its number.</summary>
    public int Add(double cost, (int Row, double Value)[] entries)
    {
        columns.Add(entries);
        costs.Add(cost);
        return columns.Count - 1;
    }

    public void SetCost(int column, double cost) => costs[column] = cost;

    public double Value(int column) => Array.IndexOf(basis, column) is >= 0 and var row ? Math.Max(0, values[row]) : 0;

    public double Dual(int row) => Math.Max(0, duals[row]);

    /// <summary>Makes a column basic in a row, so as to start from a feasible point.</summary>
    public void Enter(int column, int row)
    {
        FindDirection(column);
        Pivot(column, row);
    }

    /// <summary>Pivots until the solution is optimal, and says why it stopped. The solution is feasible in every case.</summary>
    public SimplexStatus Solve(Deadline deadline)
    {
        int pivotsBeforeStall = SparePivots + (StallingPivotsPerRow * basis.Length);
        int mostPivots = MostPivotsPerStall * pivotsBeforeStall;
        Array.Fill(shifts, 1);
        for (int pivots = 0; ; pivots++)
        {
            if (pivots == pivotsBeforeStall)
            {
                Perturb();
            }

            if (Entering() is not { } column)
            {
                return SimplexStatus.Optimal;
            }

            if (pivots == mostPivots || deadline.IsOver)
            {
                return SimplexStatus.Stopped;
            }

            FindDirection(column);
            if (Leaving() is not { } row)
            {
                return SimplexStatus.Unbounded;
            }

            values[row] = Math.Max(0, values[row]);
            Pivot(column, row);
            if (pivots >= pivotsBeforeStall)
            {
                Eliminate(shifts, row);
            }
        }
    }

    /// <summary>Adds a multiple of one vector to another.</summary>
    private static void AddTimes(double[] sum, double[] term, double factor)
    {
        if (factor == 0)
        {
            return;
        }

        int k = 0;
        for (; k + Vector<double>.Count <= sum.Length; k += Vector<double>.Count)
        {
            (new Vector<double>(sum, k) + (factor * new Vector<double>(term, k))).CopyTo(sum, k);
        }

        for (; k < sum.Length; k++)
        {
            sum[k] += factor * term[k];
        }
    }

    /// <summary>
    /// Updates the duals, and returns the column with the highest reduced cost, or null if none would improve the solution.
    /// </summary>
    private int? Entering()
    {
        Array.Clear(duals);
        for (int row = 0; row < basis.Length; row++)
        {
            AddTimes(duals, inverse[row], costs[basis[row]]);
        }

        int? best = null;
        double highest = LeastReducedCost;
        for (int column = 0; column < columns.Count; column++)
        {
            double reducedCost = costs[column];
            foreach (var (row, value) in columns[column])
            {
                reducedCost -= duals[row] * value;
            }

            if (reducedCost > highest && Array.IndexOf(basis, column) < 0)
            {
                best = column;
                highest = reducedCost;
            }
        }

        return best;
    }

    /// <summary>The ratio test: returns the row whose value reaches 0 first, or null if none ever does.</summary>
    private int? Leaving()
    {
        int? leaving = null;
        double least = double.PositiveInfinity;
        for (int row = 0; row < basis.Length; row++)
        {
            double shifted = Math.Max(0, values[row]) + (RatioShift * shifts[row]);
            if (direction[row] > SmallestPivot && shifted / direction[row] is var ratio && ratio < least)
            {
                leaving = row;
                least = ratio;
            }
        }

        return leaving;
    }

    /// <summary>
    /// Gives each row a shift of its own, as if the right-hand sides had been moved a little (Charnes, 1952). No two rows then tie
    /// in the ratio test, so every pivot gains something in the moved programme, and no basis comes round again.
    /// </summary>
    private void Perturb()
    {
        for (int row = 0; row < shifts.Length; row++)
        {
            shifts[row] = 1 + (row * GoldenRatio % 1);
        }
    }

    private void FindDirection(int column)
    {
        for (int row = 0; row < basis.Length; row++)
        {
            double sum = 0;
            foreach (var (own, value) in columns[column])
            {
                sum += inverse[row][own] * value;
            }

            direction[row] = sum;
        }
    }

    private void Pivot(int column, int leaving)
    {
        double[] pivotRow = inverse[leaving];
        for (int k = 0; k < pivotRow.Length; k++)
        {
            pivotRow[k] /= direction[leaving];
        }

        Eliminate(values, leaving);
        basis[leaving] = column;
        for (int row = 0; row < basis.Length; row++)
        {
            if (row != leaving)
            {
                AddTimes(inverse[row], pivotRow, -direction[row]);
            }
        }
    }

    /// <summary>Carries a right-hand side over to the basis in which the entering column has taken this row.</summary>
    private void Eliminate(double[] side, int leaving)
    {
        double entering = side[leaving] / direction[leaving];
        AddTimes(side, direction, -entering);
        side[leaving] = entering;
    }
}

/// <summary>Why the simplex method stopped.</summary>
internal enum SimplexStatus
{
    Optimal,
    Unbounded,

    /// <summary>Time ran out, or it reached its limit of pivots.</summary>
    Stopped,
}
