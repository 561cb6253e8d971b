namespace Ato.Planning.Solvers.Running;

/// <summary>
/// The steps of a method that must cool down before it ends. If they would take more than a share of the time that is
/// left, it moves on faster and takes fewer. With time to spare it is the same on every machine.
/// </summary>
/// <param name="SecondsLeft">The time that was left when the method began.</param>
internal sealed record Schedule(long Steps, double Share, double SecondsLeft)
{
    /// <summary>The first part of the share does not hurry the method, so that a slow start changes nothing.</summary>
    private const double Grace = 0.1;

    public long StepsTaken { get; set; }

    public static Schedule Of(long steps, Deadline deadline, double share) => new(steps, share, deadline.Left.TotalSeconds);

    /// <summary>How far the method has come, from 0 to 1; null when it must end.</summary>
    public double? Progress(Deadline deadline)
    {
        if (StepsTaken >= Steps || deadline.IsOver)
        {
            return null;
        }

        double spent = (SecondsLeft - deadline.Left.TotalSeconds) / (Share * SecondsLeft);
        double progress = Math.Max((double)StepsTaken / Steps, (spent - Grace) / (1 - Grace));
        return progress < 1 ? progress : null;
    }
}
