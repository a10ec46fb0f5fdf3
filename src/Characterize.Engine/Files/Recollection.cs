using System.Runtime.ExceptionServices;

namespace Characterize.Engine.Files;

/// <summary>The outcome of some work on files, with its remarks, so that a later run need not do it again.</summary>
internal sealed class Recollection<T>
{
    private readonly InputAccount account;
    private readonly ExceptionDispatchInfo? failure;

    /// <summary>Does the work. A failure that is no fault of the files' content is thrown, and so not kept.</summary>
    public Recollection(Func<T> work)
    {
        using InputAccount apart = InputAccount.BeginApart();
        account = apart;
        try
        {
            Value = work();
        }
        catch (Exception error) when (!IsPassing(error))
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    /// <summary>The default if the work failed.</summary>
    public T? Value { get; }

    /// <summary>Returns or throws as the work did, and enters its files and remarks in the run's account.</summary>
    public T Repeat()
    {
        InputAccount.Current.Include(account);
        failure?.Throw();
        return Value!;
    }

    private static bool IsPassing(Exception error) =>
        error is OperationCanceledException or IOException || MemoryShortage.Caused(error);
}
