namespace Dineof.Workflows.Tiles;

/// <summary>
/// A saved model cannot be updated with these scenes. The caller is to fit afresh, say why, and save the new model.
/// A failure to read the scenes is never this, as a fit would not mend it.
/// </summary>
internal sealed class UnsuitableModelException(Remark reason, Exception? cause = null) : Exception(reason.ToString(), cause)
{
    public Remark Reason => reason;
}
