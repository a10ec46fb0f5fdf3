namespace Characterize.Engine.Files;

/// <summary>An input or option that cannot be used. The message names the file, the place and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string source, string cause)
        : base($"{source}: {cause}")
    {
        Subject = source;
        Cause = cause;
    }

    /// <summary>The file or option, as the user gave it.</summary>
    internal string Subject { get; }

    /// <summary>The words that would have been accepted, where it is one of a few.</summary>
    internal IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The message without the name of the file or option.</summary>
    internal string Cause { get; }
}
