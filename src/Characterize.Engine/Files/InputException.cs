namespace Characterize.Engine.Files;

/// <summary>An input or option that cannot be used. The message names the file, the place and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string source, string cause)
        : base($"{source}: {cause}") => Cause = cause;

    internal string Cause { get; }
}
