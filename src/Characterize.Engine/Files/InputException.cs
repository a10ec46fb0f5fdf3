namespace Characterize.Engine.Files;

/// <summary>An input or option that cannot be used. The message names the file, the place and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string source, string cause)
        : base($"{source}: {cause}") => Cause = cause;

    /// <summary>The message without the name of the file or option.</summary>
    internal string Cause { get; }
}
