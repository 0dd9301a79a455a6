// Runs scripts in a JVM. remote/protocol.ts describes the lines that it reads and writes.

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import groovy.transform.Canonical
import java.lang.reflect.InvocationHandler
import java.lang.reflect.Proxy
import org.codehaus.groovy.control.MultipleCompilationErrorsException
import org.codehaus.groovy.control.messages.SyntaxErrorMessage
import org.codehaus.groovy.runtime.InvokerHelper
import org.codehaus.groovy.runtime.MethodClosure

/** A method of `mc` failed. */
class MediationException extends RuntimeException {
    MediationException(String message) { super(message) }
}

@Canonical
class Address {
    String address
}

class Worker {
    private static final BufferedReader INPUT = new BufferedReader(new InputStreamReader(System.in, 'UTF-8'))
    private static final PrintStream OUTPUT = System.out

    /** Sends a line to the worker, and returns the next one from it. */
    static synchronized Map exchange(Map message) {
        OUTPUT.print(JsonOutput.toJson(message) + '\n')
        OUTPUT.flush()
        String line = INPUT.readLine()
        if (line == null) Runtime.runtime.halt(0)
        new JsonSlurper().parseText(line)
    }

    static ask(String method, List args) {
        Map reply = exchange(call: method, args: args.collect { toWire(it) })
        if (reply.containsKey('error')) throw new MediationException(reply.error)
        fromWire(reply.value)
    }

    private static toWire(value) {
        if (value == null || value instanceof Boolean) return value
        if (value instanceof Address) return value.address
        if (value instanceof Map || value instanceof Collection) return [kind: 'json', text: JsonOutput.toJson(value)]
        String type = [(Integer): 'INTEGER', (Long): 'LONG', (Short): 'SHORT', (Float): 'FLOAT', (Double): 'DOUBLE'][value.getClass()]
        type ? [kind: 'number', type: type, text: value.toString()] : value.toString()
    }

    private static fromWire(value) {
        if (value instanceof List) return value.collect { fromWire(it) }
        if (!(value instanceof Map)) return value
        if (value.kind == 'xml') return value.text
        if (value.kind == 'address') return new Address(value.text)
        value.type in ['FLOAT', 'DOUBLE'] ? value.text.toDouble() : new JsonSlurper().parseText(value.text)
    }
}

class Log {
    def methodMissing(String name, args) {
        name.startsWith('is') ? true : Worker.ask('log', [name, args.join(' ')])
    }
}

/** Logs what a script prints, a line at a time. */
class Output extends OutputStream {
    private final ByteArrayOutputStream line = new ByteArrayOutputStream()

    void write(int unit) {
        if (unit == 10) close()
        else line.write(unit)
    }

    void close() {
        if (line.size() > 0) Worker.ask('log', ['info', line.toString('UTF-8')])
        line.reset()
    }
}

class Runner {
    private final Map<List, List<Class>> compiled = [:]
    private Class contextType

    Map perform(Map job) {
        List<Map> sources = job.script.sources
        try {
            List<Class> classes = compiled.computeIfAbsent(sources.collect { it.text }) { compile(sources) }
            contextType = contextType ?: declareContext(job.script.contextMethods)
            [result: job.action == 'check' || run(classes, job.script.entry)]
        } catch (OutOfMemoryError ignored) {
            [outOfMemory: true]
        } catch (MultipleCompilationErrorsException error) {
            def cause = error.errorCollector.errors.find { it instanceof SyntaxErrorMessage }?.cause
            [error: cause?.originalMessage?.trim() ?: error.message, place: place(sources, cause?.sourceLocator, cause?.line)]
        } catch (Throwable error) {
            [error: error.toString(), place: error.stackTrace.findResult { place(sources, it.fileName, it.lineNumber) }]
        }
    }

    private static List<Class> compile(List<Map> sources) {
        def loader = new GroovyClassLoader()
        sources.indexed().collect { index, source -> loader.parseClass(source.text, "Source${index}.groovy") }
    }

    private static Map place(List<Map> sources, String file, Integer line) {
        def found = file =~ /^Source(\d+)\.groovy$/
        found && line > 0 ? [source: sources[found.group(1) as int].name, line: line] : null
    }

    /** `mc` is a Java proxy. In a Groovy class, `getProperty` and `setProperty` would mean something else. */
    private static Class declareContext(List<String> methods) {
        def signatures = (methods + 'getServiceLog').collectMany { name ->
            ['', 'a', 'a, b', 'a, b, c'].collect { "${name.startsWith('set') ? 'void' : 'def'} $name($it)" }
        }
        new GroovyClassLoader().parseClass("interface MessageContext { ${signatures.join('\n')} }")
    }

    private boolean run(List<Class> classes, String entry) {
        InvocationHandler handler = { proxy, method, args ->
            if (method.declaringClass == Object) return method.invoke(this, args)
            method.name == 'getServiceLog' ? new Log() : Worker.ask(method.name, args?.toList() ?: [])
        }
        def mc = Proxy.newProxyInstance(contextType.classLoader, [contextType] as Class[], handler)
        def binding = new Binding(mc: mc)
        new Output().withCloseable { output ->
            System.out = new PrintStream(output, true, 'UTF-8')
            def result = null
            for (Class type : classes.findAll { Script.isAssignableFrom(it) }) {
                Script script = InvokerHelper.createScript(type, binding)
                // Through the binding, each source can call the functions of the others.
                for (method in type.declaredMethods) binding.setVariable(method.name, new MethodClosure(script, method.name))
                result = script.run()
            }
            if (entry && !binding.hasVariable(entry)) throw new MediationException("the script has no function named $entry")
            !Boolean.FALSE.equals(entry ? binding.getVariable(entry).call(mc) : result)
        }
    }
}

// An endless script never reads its input, so it would not notice that the worker has died.
ProcessHandle.current().parent().ifPresent { it.onExit().thenRun { Runtime.runtime.halt(0) } }

def runner = new Runner()
Map job = Worker.exchange([:])
while (true) job = Worker.exchange(runner.perform(job))
