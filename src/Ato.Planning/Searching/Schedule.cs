namespace Ato.Planning;

internal static class Schedule
{
    /// <summary>
    /// The progress, from 0 to 1, at each step of a method that must cool down before it ends. If the steps would take more
    /// than a share of the time that is left, it moves on faster and takes fewer. With time to spare it is the same on every machine.
    /// </summary>
    public static IEnumerable<double> Of(long steps, Allowance allowance, double share)
    {
        double left = allowance.Left.TotalSeconds;
        for (long step = 0; step < steps && !allowance.IsOver; step++)
        {
            double spent = (left - allowance.Left.TotalSeconds) / (share * left), progress = Math.Max((double)step / steps, (spent - 0.1) / 0.9);
            if (progress >= 1)
            {
                yield break;
            }

            yield return progress;
        }
    }
}
