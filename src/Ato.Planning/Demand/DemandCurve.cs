using System.Runtime.CompilerServices;
using Ato.Planning.Customers;

namespace Ato.Planning.Demand;

/// <summary>
/// How potential customers arrive over the season: at the family's demand D, times the factor of the step of its profile that is in
/// force. In the paper's model there is one step.
/// </summary>
internal sealed class DemandCurve
{
    // For each step: its start, its rate of arrivals, the customers before it, and the sum of those customers' arrival times.
    private readonly double[] starts;
    private readonly double[] rates;
    private readonly double[] customersBefore;
    private readonly double[] timesBefore;

    public DemandCurve(Family family)
        : this(family.Demand, family.DemandProfile)
    {
    }

    /// <summary>Makes the curve of any rate with steps, such as a capacity.</summary>
    public DemandCurve(double rate, IReadOnlyList<DemandStep> profile)
    {
        double opening = profile.LastOrDefault(step => step.From <= 0)?.Factor ?? 1;
        DemandStep[] steps = [new(0, opening), .. profile.Where(step => step.From > 0)];
        starts = Array.ConvertAll(steps, step => step.From);
        rates = Array.ConvertAll(steps, step => rate * step.Factor);
        customersBefore = new double[steps.Length];
        timesBefore = new double[steps.Length];
        for (int k = 1; k < steps.Length; k++)
        {
            double customers = rates[k - 1] * (starts[k] - starts[k - 1]);
            customersBefore[k] = customersBefore[k - 1] + customers;
            timesBefore[k] = timesBefore[k - 1] + (customers * (starts[k - 1] + starts[k]) / 2);
        }
    }

    /// <summary>The times from which each rate of arrivals holds. The first is 0.</summary>
    public IReadOnlyList<double> StepStarts => starts;

    public bool IsFlat => starts.Length == 1;

    /// <summary>The customers who arrive in one time unit, from this time on.</summary>
    public double RateAt(double time) => rates[StepAt(time)];

    /// <summary>The customers who arrive between two times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Customers(double start, double end) => IsFlat ? rates[0] * (end - start) : TotalOverSteps(new Rate(1, 0), start, end);

    /// <summary>Sums an amount for each customer, such as a profit rate, over the customers who arrive between two times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Total(Rate perCustomer, double start, double end) =>
        IsFlat ? rates[0] * perCustomer.Over(start, end) : TotalOverSteps(perCustomer, start, end);

    /// <summary>The time by which so many more customers have arrived. It is infinite if they never do.</summary>
    public double TimeAfter(double start, double customers)
    {
        int step = StepAt(start);
        while (step + 1 < starts.Length && customers > rates[step] * (starts[step + 1] - start))
        {
            customers -= rates[step] * (starts[step + 1] - start);
            start = starts[++step];
        }

        return customers > 0 ? start + (customers / rates[step]) : start;
    }

    /// <summary>Integrates the first and the last step directly, and takes the whole steps between them from the running sums.</summary>
    private double TotalOverSteps(Rate perCustomer, double start, double end)
    {
        int first = StepAt(start);
        int last = StepAt(end);
        if (first >= last)
        {
            return rates[first] * perCustomer.Over(start, end);
        }

        double between = (perCustomer.Initial * (customersBefore[last] - customersBefore[first + 1]))
            - (perCustomer.Decline * (timesBefore[last] - timesBefore[first + 1]));
        return (rates[first] * perCustomer.Over(start, starts[first + 1])) + between + (rates[last] * perCustomer.Over(starts[last], end));
    }

    private int StepAt(double time) => IsFlat ? 0 : Sorted.LastAtOrBefore(starts, time);
}
