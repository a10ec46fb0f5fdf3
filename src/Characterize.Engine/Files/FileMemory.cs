using System.Collections.Concurrent;

namespace Characterize.Engine.Files;

/// <summary>
/// Small things that were worked out from files, for a program that profiles one folder again and again. It holds one
/// answer to each question about each file, until the file or the circumstances change.
/// </summary>
internal sealed class FileMemory
{
    private readonly ConcurrentDictionary<Question, Answer> answers = new();

    /// <param name="path">The file.</param>
    /// <param name="circumstances">
    /// All else that the answer depends on, and that may change in this memory's life.
    /// </param>
    /// <param name="work">Finds the answer. Its type tells one question from another.</param>
    public T Recall<T>(string path, string circumstances, Func<T> work)
    {
        var question = new Question(path, typeof(T));
        FileStamp stamp = FileStamp.Of(path);
        if (answers.TryGetValue(question, out Answer? known) && known.Holds(stamp, circumstances))
            return ((Recollection<T>)known.Outcome).Repeat();

        // A file that another program has locked will open later with the same stamp, so that failure is not kept.
        InputFile.OpenOutput(path).Dispose();

        var outcome = new Recollection<T>(work);
        answers[question] = new Answer(stamp, circumstances, outcome);
        return outcome.Repeat();
    }

    public void ForgetAllBut(IEnumerable<string> paths)
    {
        HashSet<string> kept = [.. paths];
        foreach (Question question in answers.Keys.Where(question => !kept.Contains(question.Path)))
            answers.TryRemove(question, out _);
    }

    private sealed record Question(string Path, Type Kind);

    private sealed record Answer(FileStamp Stamp, string Circumstances, object Outcome)
    {
        public bool Holds(FileStamp stamp, string circumstances) => Stamp == stamp && Circumstances == circumstances;
    }
}
