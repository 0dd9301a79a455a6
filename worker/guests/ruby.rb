# Runs scripts inside ruby.wasm. remote/protocol.ts describes the lines that it reads and writes.

require "js"
require "json"
require "rexml/document"
require "stringio"

module Ganglion
  # A method of `mc` failed.
  class MediationError < StandardError; end

  class Address < String
    def getAddress = String.new(self)
    alias address getAddress
  end

  class Log
    %w[trace debug info warn error fatal].each do |level|
      define_method(level) { |text| Ganglion.call("log", level, text.to_s) }
    end
  end

  # Logs what a script prints, a line at a time.
  class Output < StringIO
    def write(*texts)
      super.tap do
        *lines, rest = string.split("\n", -1)
        reopen(+(rest || ""), "a")
        lines.each { |line| Ganglion.call("log", "info", line) }
      end
    end
  end

  class MessageContext
    # As under JRuby, `getPayloadXML` is also `get_payload_xml`.
    def self.provide(methods)
      methods.each do |name|
        define_method(name) { |*args| Ganglion.call(name, *args) }
        alias_method name.gsub(/([a-z])([A-Z])/, '\1_\2').downcase, name
      end
    end

    def getServiceLog = Log.new
    alias get_service_log getServiceLog
  end

  class << self
    attr_writer :exchange

    def call(method, *args)
      line = JSON.generate({ call: method, args: args.map { to_wire(_1) } })
      reply = JSON.parse(@exchange.call(:call, nil, line).to_s)
      raise MediationError, reply["error"] if reply.key?("error")

      from_wire(reply["value"])
    end

    def perform(line)
      job = JSON.parse(line.to_s)
      sources, entry, methods = job["script"].values_at("sources", "entry", "contextMethods")
      @provided ||= MessageContext.provide(methods)
      JSON.generate({ result: job["action"] == "check" ? check(sources) : run(sources, entry) })
    rescue NoMemoryError
      JSON.generate({ outOfMemory: true })
    rescue Exception => e
      JSON.generate(failure(e, sources.map { _1["name"] }))
    end

    private

    def check(sources)
      sources.all? { |source| RubyVM::InstructionSequence.compile(source["text"], source["name"]) }
    end

    # A run's methods and constants live in a module of its own, and the global variables that it adds are cleared.
    def run(sources, entry)
      @own_globals ||= global_variables
      $mc = MessageContext.new
      $stdout = $stderr = output = Output.new
      scope = Module.new { def self.mc = $mc }
      result = sources.map { |source| evaluate(scope, source) }.last
      if entry
        raise NameError, "the script has no function named #{entry}" unless scope.respond_to?(entry, true)

        result = scope.send(entry, $mc)
      end
      result != false
    ensure
      output.puts unless output.string.empty?
      (global_variables - @own_globals).each { |name| eval("#{name} = nil") }
    end

    def evaluate(scope, source)
      scope.extend(scope)
      FRESH_EVAL.call(scope, source["text"], source["name"])
    end

    def failure(error, names)
      lines = error.is_a?(SyntaxError) ? [error.message] : error.backtrace || []
      pattern = /\A(#{Regexp.union(names)}):(\d+):/
      found = lines.filter_map { pattern.match(_1) }.first
      text = error.is_a?(SyntaxError) ? error.message[/^\s+\|\s+\^~* (.*)/, 1] : nil
      { error: "#{error.class}: #{(text || error.message).scrub}", place: found && { source: found[1], line: found[2].to_i } }
    end

    def to_wire(value)
      case value
      when nil, true, false, String then value
      when Integer then { kind: "number", type: value.bit_length < 32 ? "INTEGER" : "LONG", text: value.to_s }
      when Float then { kind: "number", type: "DOUBLE", text: value.to_s }
      when Hash, Array then { kind: "json", text: JSON.generate(value) }
      when REXML::Document then to_wire(value.root)
      when REXML::Element then { kind: "xml", text: standalone(value).to_s }
      when REXML::Text then value.value
      else value.to_s
      end
    end

    # A copy that declares the prefixes which the element inherits.
    def standalone(element)
      element.deep_clone.tap { |copy| element.namespaces.each { |prefix, uri| copy.add_namespace(*[prefix, uri] - ["xmlns"]) } }
    end

    def from_wire(value)
      return value.map { from_wire(_1) } if value.is_a?(Array)
      return value unless value.is_a?(Hash)

      case value["kind"]
      when "xml" then REXML::Document.new(value["text"])
      when "address" then Address.new(value["text"])
      else JSON.parse(value["text"], allow_nan: true)
      end
    end
  end
end

# Defined out here, so that a script sees none of the module's constants or variables.
Ganglion::FRESH_EVAL = ->(*args) { args.shift.module_eval(*args) }

Ganglion
