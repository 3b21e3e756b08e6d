namespace Dineof.Workflows.Daily;

/// <summary>What a batch needs: one of the three kinds within.</summary>
internal abstract record Decision
{
    private Decision()
    {
    }

    /// <summary>Nothing, as its products are in place.</summary>
    public sealed record UpToDate : Decision;

    /// <summary>A fill of the newest scenes with the saved model.</summary>
    public sealed record Update : Decision;

    /// <summary>A full fit on the whole window.</summary>
    /// <param name="Reason">Why an update will not do, as the log and the status say it.</param>
    public sealed record Refit(string Reason) : Decision;
}
