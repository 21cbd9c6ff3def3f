using HplBridge.Hosting;

namespace HplBridge.Cli;

/// <summary>Runs one command, and turns its outcome into a message and an exit status.</summary>
internal static class Program
{
    private const int Failure = 1;
    private const int BadInput = 2;

    private static int Main(string[] args)
    {
        int status = 0;
        var worker = new Thread(() => status = Run(args), Fault.StackSize);
        worker.Start();
        WarmUp.Start(args);
        worker.Join();
        return status;
    }

    private static int Run(string[] args)
    {
        try
        {
            if (CommandLine.Parse(args) is var (operation, arguments))
            {
                Session.Run(operation, arguments);
            }

            return 0;
        }
        catch (Exception e) when (Fault.Unwrap(e) is OutputException { IsClosedPipe: true })
        {
            return Failure;
        }
        catch (Exception e)
        {
            Fault fault = Fault.Of(e);
            Messages.Error(fault.Message);
            return fault.IsInput ? BadInput : Failure;
        }
    }
}
